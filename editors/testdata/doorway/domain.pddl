; A robot checks that the door is open when it sets off, and never again.
(define (domain doorway)
  (:requirements :typing :durative-actions :negative-preconditions :timed-initial-literals)
  (:types robot door)
  (:predicates (outside ?r - robot) (inside ?r - robot) (passing ?r - robot ?d - door)
               (open ?d - door) (shut ?d - door) (closing-time))

  (:durative-action drive-through
    :parameters (?r - robot ?d - door)
    :duration (= ?duration 6)
    :condition (and (at start (outside ?r)) (at start (open ?d)))
    :effect (and (at start (not (outside ?r))) (at start (passing ?r ?d))
                 (at end (not (passing ?r ?d))) (at end (inside ?r))))

  ; shield: frozen
  (:durative-action open-door
    :parameters (?d - door)
    :duration (= ?duration 2)
    :condition (and (at start (shut ?d)) (at start (not (closing-time))))
    :effect (and (at start (not (shut ?d))) (at end (open ?d))))

  ; shield: frozen
  (:durative-action close-door
    :parameters (?d - door)
    :duration (= ?duration 2)
    :condition (and (at start (open ?d)) (at start (closing-time)))
    :effect (and (at start (not (open ?d))) (at end (shut ?d)))))
