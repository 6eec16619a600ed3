; shield: flaw
(define (problem orchard-row-flaw)
  (:domain orchard-row)
  (:objects r1 r2 - robot row1 - aisle)
  (:init (at_headland r1) (= (exit_time r1) 5) (at_headland r2) (= (exit_time r2) 5) (free row1))
  (:goal (exists (?x ?y - robot ?a - aisle) (and (not (= ?x ?y)) (inside ?x ?a) (inside ?y ?a)))))
