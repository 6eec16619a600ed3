(define (domain orchard-row)
  (:requirements :adl :fluents :durative-actions :timed-initial-literals)
  (:types robot aisle)
  (:predicates (at_headland ?r - robot) (inside ?r - robot ?a - aisle) (parked ?r - robot ?a - aisle) (free ?a - aisle) (picked ?r - robot ?a - aisle))
  (:functions (exit_time ?r - robot))

  (:durative-action drive_in
    :parameters (?r - robot ?a - aisle)
    :duration (= ?duration 4)
    :condition (and (at start (at_headland ?r)) (at start (free ?a)))
    :effect (and (at start (not (at_headland ?r))) (at start (not (free ?a))) (at start (inside ?r ?a)) (at end (parked ?r ?a))))

  (:durative-action pick_fruit
    :parameters (?r - robot ?a - aisle)
    :duration (= ?duration 6)
    :condition (and (at start (parked ?r ?a)) (over all (parked ?r ?a)))
    :effect (and (at end (picked ?r ?a))))

  (:durative-action back_out
    :parameters (?r - robot ?a - aisle)
    :duration (= ?duration (exit_time ?r))
    :condition (and (at start (parked ?r ?a)))
    :effect (and (at start (not (parked ?r ?a))) (at start (free ?a)) (at end (not (inside ?r ?a))) (at end (free ?a)) (at end (at_headland ?r))))
)
