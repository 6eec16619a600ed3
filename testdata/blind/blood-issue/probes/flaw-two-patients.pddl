; A unit crossmatched for one patient goes to another.
; shield: flaw
(define (problem flaw-two-patients)
  (:domain blood-issue)
  (:objects unit-a unit-b - unit bed1 bed2 - patient)
  (:init (analyser-up) (admitted bed1) (admitted bed2) (in-fridge unit-a) (in-fridge unit-b) (compatible unit-a bed1)
         (compatible unit-b bed2))
  (:goal (exists (?p - patient) (reaction ?p))))
