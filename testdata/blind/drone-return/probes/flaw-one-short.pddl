; shield: flaw
(define (problem drone-return-flaw-one-short)
  (:domain drone-return)
  (:objects d1 - drone farm - site)
  (:init (at-base d1) (order farm) (= (charge d1) 53) (= (full d1) 100) (= (reserve d1) 10) (= (leg farm) 22))
  (:goal (exists (?d - drone) (< (charge ?d) (reserve ?d)))))
