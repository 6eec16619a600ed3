; shield: keep
(define (problem milk-pasteuriser-keep-two-vats)
  (:domain milk-pasteuriser)
  (:objects vat1 vat2 - vat)
  (:init (raw vat1) (= (temp vat1) 10) (= (safe-temp vat1) 72) (= (step vat1) 35) (= (max-temp vat1) 85) (= (peak vat1) 10) (raw vat2) (= (temp vat2) 5) (= (safe-temp vat2) 63) (= (step vat2) 30) (= (max-temp vat2) 70) (= (peak vat2) 5))
  (:goal (and (bottled vat1) (bottled vat2))))
