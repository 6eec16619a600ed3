; shield: keep
(define (problem drone-return-keep-two-sites)
  (:domain drone-return)
  (:objects d1 - drone farm - site mill - site)
  (:init (at-base d1) (order farm) (= (charge d1) 70) (= (full d1) 100) (= (reserve d1) 10) (= (leg farm) 20) (order mill) (= (leg mill) 10))
  (:goal (and (served farm) (served mill) (at-base d1))))
