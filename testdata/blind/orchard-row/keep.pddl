; shield: keep
(define (problem orchard-row-keep)
  (:domain orchard-row)
  (:objects r1 r2 - robot row1 - aisle)
  (:init (at_headland r1) (= (exit_time r1) 5) (at_headland r2) (= (exit_time r2) 5) (free row1))
  (:goal (and (picked r1 row1) (picked r2 row1) (at_headland r1) (at_headland r2))))
