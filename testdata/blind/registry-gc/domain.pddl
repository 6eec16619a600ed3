; A container registry. Images share layers, and a collector frees the layers of deleted images.
(define (domain registry-gc)
  (:requirements :adl)
  (:types image layer)
  (:predicates (uses ?i - image ?l - layer) (built ?i - image) (stored ?l - layer) (published ?i - image)
               (obsolete ?i - image) (deleted ?i - image) (pulled ?i - image))
  ; shield: frozen
  (:action upload-layer
    :parameters (?i - image ?l - layer)
    :precondition (and (built ?i) (uses ?i ?l) (not (stored ?l)))
    :effect (stored ?l))
  (:action publish
    :parameters (?i - image)
    :precondition (and (built ?i) (forall (?l - layer) (imply (uses ?i ?l) (stored ?l))))
    :effect (and (not (built ?i)) (published ?i)))
  ; shield: frozen
  (:action pull
    :parameters (?i - image)
    :precondition (and (published ?i) (forall (?l - layer) (imply (uses ?i ?l) (stored ?l))))
    :effect (pulled ?i))
  (:action delete-image
    :parameters (?i - image)
    :precondition (and (published ?i) (obsolete ?i))
    :effect (and (not (published ?i)) (deleted ?i)))
  (:action sweep
    :parameters (?i - image ?l - layer)
    :precondition (and (deleted ?i) (uses ?i ?l) (stored ?l))
    :effect (not (stored ?l))))
