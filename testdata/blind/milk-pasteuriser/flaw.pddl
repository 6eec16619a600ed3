; shield: flaw
(define (problem milk-pasteuriser-flaw)
  (:domain milk-pasteuriser)
  (:objects vat1 - vat)
  (:init (raw vat1) (= (temp vat1) 20) (= (safe-temp vat1) 72) (= (step vat1) 20) (= (max-temp vat1) 90) (= (peak vat1) 20))
  (:goal (exists (?v - vat) (and (bottled ?v) (< (peak ?v) (safe-temp ?v))))))
