; shield: flaw
(define (problem milk-pasteuriser-flaw-one-degree-short)
  (:domain milk-pasteuriser)
  (:objects vat1 - vat)
  (:init (raw vat1) (= (temp vat1) 24) (= (safe-temp vat1) 85) (= (step vat1) 30) (= (max-temp vat1) 120) (= (peak vat1) 24))
  (:goal (exists (?v - vat) (and (bottled ?v) (< (peak ?v) (safe-temp ?v))))))
