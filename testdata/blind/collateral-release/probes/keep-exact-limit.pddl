; shield: keep
(define (problem collateral-release-keep-exact-limit)
  (:domain collateral-release)
  (:objects a1 - account gold - lot)
  (:init (pledged gold a1)  (= (collateral a1) 150) (= (worth gold) 50) (= (loan-size a1) 80) (= (debt a1) 80) (= (ltv a1) 0.8))
  (:goal (free gold)))
