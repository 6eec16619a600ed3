; Three samples, and the pipette is left clean.
; shield: keep
(define (problem early-release-keep-three-samples)
  (:domain pipetting)
  (:objects tip - pipette a b c - sample)
  (:init (clean tip) (= (soak_time tip) 1))
  (:goal (and (measured a) (measured b) (measured c) (clean tip))))
