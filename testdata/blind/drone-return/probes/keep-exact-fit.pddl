; shield: keep
(define (problem drone-return-keep-exact-fit)
  (:domain drone-return)
  (:objects d1 - drone farm - site)
  (:init (at-base d1) (order farm) (= (charge d1) 54) (= (full d1) 100) (= (reserve d1) 10) (= (leg farm) 22))
  (:goal (and (served farm) (at-base d1))))
