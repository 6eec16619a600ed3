; Both robots get charged.
; shield: keep
(define (problem late-claim-keep)
  (:domain charging)
  (:objects r1 r2 - robot bay - dock)
  (:init (free bay) (idle r1) (= (charge_time r1) 3) (idle r2) (= (charge_time r2) 4))
  (:goal (and (charged r1) (charged r2))))
