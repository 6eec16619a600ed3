; shield: flaw
(define (problem collateral-release-flaw)
  (:domain collateral-release)
  (:objects a1 - account gold - lot)
  (:init (pledged gold a1) (offer a1) (= (collateral a1) 200) (= (worth gold) 80) (= (loan-size a1) 90) (= (debt a1) 0) (= (ltv a1) 0.5) (income a1))
  (:goal (exists (?a - account) (> (debt ?a) (* (ltv ?a) (collateral ?a))))))
