; Both samples are measured with one pipette.
; shield: keep
(define (problem early-release-keep)
  (:domain pipetting)
  (:objects tip - pipette blood urine - sample)
  (:init (clean tip) (= (soak_time tip) 4))
  (:goal (and (measured blood) (measured urine))))
