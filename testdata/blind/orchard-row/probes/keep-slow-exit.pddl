; shield: keep
(define (problem orchard-row-keep-slow-exit)
  (:domain orchard-row)
  (:objects r1 r2 - robot row1 - aisle)
  (:init (at_headland r1) (= (exit_time r1) 30) (at_headland r2) (= (exit_time r2) 30) (free row1))
  (:goal (and (picked r1 row1) (parked r2 row1))))
