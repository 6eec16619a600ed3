; Three robots share two docks.
; shield: flaw
(define (problem late-claim-flaw-three-robots)
  (:domain charging)
  (:objects a b c - robot bay side - dock)
  (:init (free bay) (idle a) (= (charge_time a) 1) (idle b) (= (charge_time b) 1) (idle c)
         (= (charge_time c) 2) (free side))
  (:goal (exists (?a ?b - robot ?d - dock) (and (not (= ?a ?b)) (docked ?a ?d) (docked ?b ?d)))))
