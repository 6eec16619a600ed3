; shield: flaw
(define (problem collateral-release-flaw-one-over)
  (:domain collateral-release)
  (:objects a1 - account gold - lot)
  (:init (pledged gold a1)  (= (collateral a1) 150) (= (worth gold) 50) (= (loan-size a1) 81) (= (debt a1) 81) (= (ltv a1) 0.8))
  (:goal (exists (?a - account) (> (debt ?a) (* (ltv ?a) (collateral ?a))))))
