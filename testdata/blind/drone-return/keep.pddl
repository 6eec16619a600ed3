; shield: keep
(define (problem drone-return-keep)
  (:domain drone-return)
  (:objects d1 - drone farm - site)
  (:init (at-base d1) (order farm) (= (charge d1) 55) (= (full d1) 100) (= (reserve d1) 15) (= (leg farm) 30) (charger-on))
  (:goal (and (served farm) (at-base d1))))
