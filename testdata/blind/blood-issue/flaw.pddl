; A patient is given incompatible blood.
; shield: flaw
(define (problem flaw)
  (:domain blood-issue)
  (:objects unit-a unit-b unit-o - unit bed1 - patient)
  (:init (analyser-up) (admitted bed1) (in-fridge unit-a) (in-fridge unit-b) (in-fridge unit-o) (o-negative unit-o)
         (compatible unit-a bed1) (compatible unit-o bed1))
  (:goal (exists (?p - patient) (reaction ?p))))
