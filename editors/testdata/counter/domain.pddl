; A binary counter. Its flaw is reachable, so nothing proves it safe, but only in more steps than
; any search can take: a run on it lasts until it is cancelled.
(define (domain counter)
  (:requirements :adl :derived-predicates)
  (:types bit)
  (:constants lowest - bit)
  (:predicates (on ?b - bit) (next ?low ?high - bit) (carry ?b - bit))

  (:derived (carry ?b - bit)
    (or (= ?b lowest)
        (exists (?low - bit) (and (next ?low ?b) (on ?low) (carry ?low)))))

  (:action count
    :parameters ()
    :effect (forall (?b - bit)
              (and (when (and (carry ?b) (on ?b)) (not (on ?b)))
                   (when (and (carry ?b) (not (on ?b))) (on ?b))))))
