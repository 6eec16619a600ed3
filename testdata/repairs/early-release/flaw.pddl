; The second sample is measured during the wash.
; shield: flaw
(define (problem early-release-flaw)
  (:domain pipetting)
  (:objects tip - pipette blood urine - sample)
  (:init (clean tip) (= (soak_time tip) 4))
  (:goal (exists (?p - pipette ?s - sample) (and (dipped ?p ?s) (soaking ?p)))))
