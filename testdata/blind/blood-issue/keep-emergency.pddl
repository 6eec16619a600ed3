; With the analyser down, a patient is still given O negative.
; shield: keep
(define (problem keep-emergency)
  (:domain blood-issue)
  (:objects unit-a unit-b unit-o - unit bed1 - patient)
  (:init (admitted bed1) (in-fridge unit-a) (in-fridge unit-b) (in-fridge unit-o) (o-negative unit-o)
         (compatible unit-a bed1) (compatible unit-o bed1))
  (:goal (transfused unit-o bed1)))
