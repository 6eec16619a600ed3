(define (domain pipetting)
  (:requirements :strips :typing :durative-actions :numeric-fluents :negative-preconditions
                 :existential-preconditions)
  (:types pipette sample)
  (:predicates (clean ?p - pipette) (used ?p - pipette) (soaking ?p - pipette)
               (dipped ?p - pipette ?s - sample) (measured ?s - sample))
  (:functions (soak_time ?p - pipette))

  (:durative-action measure
    :parameters (?p - pipette ?s - sample)
    :duration (= ?duration 1)
    :condition (at start (clean ?p))
    :effect (and (at start (not (clean ?p))) (at start (dipped ?p ?s))
                 (at end (not (dipped ?p ?s))) (at end (used ?p)) (at end (measured ?s))))

  (:durative-action wash
    :parameters (?p - pipette)
    :duration (= ?duration (soak_time ?p))
    :condition (at start (used ?p))
    :effect (and (at start (not (used ?p))) (at start (soaking ?p)) (at start (clean ?p))
                 (at end (not (soaking ?p))))))
