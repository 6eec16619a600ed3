; shield: keep
(define (problem collateral-release-keep)
  (:domain collateral-release)
  (:objects a1 - account gold - lot)
  (:init (pledged gold a1)  (= (collateral a1) 200) (= (worth gold) 40) (= (loan-size a1) 50) (= (debt a1) 50) (= (ltv a1) 0.5))
  (:goal (and (free gold) (> (debt a1) 0))))
