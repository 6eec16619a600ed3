; Both robots set off for the free dock.
; shield: flaw
(define (problem late-claim-flaw)
  (:domain charging)
  (:objects r1 r2 - robot bay - dock)
  (:init (free bay) (idle r1) (= (charge_time r1) 3) (idle r2) (= (charge_time r2) 4))
  (:goal (exists (?a ?b - robot ?d - dock) (and (not (= ?a ?b)) (docked ?a ?d) (docked ?b ?d)))))
