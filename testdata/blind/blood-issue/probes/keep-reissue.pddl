; A unit that came back unused goes to another patient whom it suits.
; shield: keep
(define (problem keep-reissue)
  (:domain blood-issue)
  (:objects unit-a - unit bed1 bed2 - patient)
  (:init (analyser-up) (admitted bed1) (admitted bed2) (ordered bed1) (sampled bed1) (crossmatched unit-a bed1)
         (issued unit-a bed1) (compatible unit-a bed1) (compatible unit-a bed2))
  (:goal (transfused unit-a bed2)))
