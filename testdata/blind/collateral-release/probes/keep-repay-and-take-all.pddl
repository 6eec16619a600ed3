; shield: keep
(define (problem collateral-release-keep-repay-and-take-all)
  (:domain collateral-release)
  (:objects a1 - account gold - lot)
  (:init (pledged gold a1)  (= (collateral a1) 100) (= (worth gold) 100) (= (loan-size a1) 40) (= (debt a1) 40) (= (ltv a1) 0.5) (income a1))
  (:goal (free gold)))
