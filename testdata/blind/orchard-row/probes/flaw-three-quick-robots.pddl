; shield: flaw
(define (problem orchard-row-flaw-three-quick-robots)
  (:domain orchard-row)
  (:objects r1 r2 - robot row1 - aisle r3 - robot)
  (:init (at_headland r1) (= (exit_time r1) 1) (at_headland r2) (= (exit_time r2) 1) (at_headland r3) (= (exit_time r3) 1) (free row1))
  (:goal (exists (?x ?y - robot ?a - aisle) (and (not (= ?x ?y)) (inside ?x ?a) (inside ?y ?a)))))
