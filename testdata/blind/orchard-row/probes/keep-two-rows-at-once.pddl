; shield: keep
(define (problem orchard-row-keep-two-rows-at-once)
  (:domain orchard-row)
  (:objects r1 r2 - robot row1 - aisle row2 - aisle)
  (:init (at_headland r1) (= (exit_time r1) 3) (at_headland r2) (= (exit_time r2) 3) (free row1) (free row2))
  (:goal (and (parked r1 row1) (parked r2 row2))))
