; The analyser works, but O negative is given before any sample is drawn.
; shield: keep
(define (problem keep-no-time-for-sample)
  (:domain blood-issue)
  (:objects unit-a unit-b unit-o - unit bed1 - patient)
  (:init (analyser-up) (admitted bed1) (in-fridge unit-a) (in-fridge unit-b) (in-fridge unit-o) (o-negative unit-o)
         (compatible unit-a bed1) (compatible unit-o bed1))
  (:goal (and (transfused unit-o bed1) (not (sampled bed1)))))
