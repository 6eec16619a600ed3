; shield: keep
(define (problem milk-pasteuriser-keep-exact-temperature)
  (:domain milk-pasteuriser)
  (:objects vat1 - vat)
  (:init (raw vat1) (= (temp vat1) 23) (= (safe-temp vat1) 63) (= (step vat1) 10) (= (max-temp vat1) 65) (= (peak vat1) 23))
  (:goal (bottled vat1)))
