; shield: flaw
(define (problem drone-return-flaw)
  (:domain drone-return)
  (:objects d1 - drone farm - site)
  (:init (at-base d1) (order farm) (= (charge d1) 55) (= (full d1) 100) (= (reserve d1) 15) (= (leg farm) 30) (charger-on))
  (:goal (exists (?d - drone) (< (charge ?d) (reserve ?d)))))
