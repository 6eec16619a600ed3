; A quick wash, and two pipettes.
; shield: flaw
(define (problem early-release-flaw-quick-wash)
  (:domain pipetting)
  (:objects tip spare - pipette blood - sample)
  (:init (clean tip) (= (soak_time tip) 0.5) (used spare) (= (soak_time spare) 9))
  (:goal (exists (?p - pipette ?s - sample) (and (dipped ?p ?s) (soaking ?p)))))
