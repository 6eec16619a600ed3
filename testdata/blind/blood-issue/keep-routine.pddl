; A patient is given a unit of their own group.
; shield: keep
(define (problem keep-routine)
  (:domain blood-issue)
  (:objects unit-a unit-b unit-o - unit bed1 - patient)
  (:init (analyser-up) (admitted bed1) (in-fridge unit-a) (in-fridge unit-b) (in-fridge unit-o) (o-negative unit-o)
         (compatible unit-a bed1) (compatible unit-o bed1))
  (:goal (transfused unit-a bed1)))
