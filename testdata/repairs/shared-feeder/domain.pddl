(define (domain workshop)
  (:requirements :strips :typing :durative-actions :numeric-fluents :negative-preconditions
                 :existential-preconditions :timed-initial-literals)
  (:types machine)
  (:predicates (off ?m - machine) (done ?m - machine) (shift))
  (:functions (load) (breaker) (draw ?m - machine) (cycle ?m - machine))

  (:durative-action run
    :parameters (?m - machine)
    :duration (= ?duration (cycle ?m))
    :condition (and (at start (off ?m))
                    (at start (<= (draw ?m) (breaker)))
                    (over all (shift)))
    :effect (and (at start (not (off ?m)))
                 (at start (increase (load) (draw ?m)))
                 (at end (decrease (load) (draw ?m)))
                 (at end (off ?m))
                 (at end (done ?m)))))
