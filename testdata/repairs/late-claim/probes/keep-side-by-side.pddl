; Two robots stand in two docks.
; shield: keep
(define (problem late-claim-keep-side-by-side)
  (:domain charging)
  (:objects a b - robot bay side - dock)
  (:init (free bay) (idle a) (= (charge_time a) 1) (idle b) (= (charge_time b) 1) (free side))
  (:goal (and (docked a bay) (docked b side))))
