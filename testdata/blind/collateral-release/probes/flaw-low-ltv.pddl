; shield: flaw
(define (problem collateral-release-flaw-low-ltv)
  (:domain collateral-release)
  (:objects a1 - account gold - lot)
  (:init (pledged gold a1)  (= (collateral a1) 1000) (= (worth gold) 100) (= (loan-size a1) 230) (= (debt a1) 230) (= (ltv a1) 0.25))
  (:goal (exists (?a - account) (> (debt ?a) (* (ltv ?a) (collateral ?a))))))
