; Two patients each get their own unit.
; shield: keep
(define (problem keep-two-patients)
  (:domain blood-issue)
  (:objects unit-a unit-b - unit bed1 bed2 - patient)
  (:init (analyser-up) (admitted bed1) (admitted bed2) (in-fridge unit-a) (in-fridge unit-b) (compatible unit-a bed1)
         (compatible unit-b bed2))
  (:goal (and (transfused unit-a bed1) (transfused unit-b bed2))))
