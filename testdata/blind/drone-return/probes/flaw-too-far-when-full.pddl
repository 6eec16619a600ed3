; shield: flaw
(define (problem drone-return-flaw-too-far-when-full)
  (:domain drone-return)
  (:objects d1 - drone farm - site)
  (:init (at-base d1) (order farm) (= (charge d1) 100) (= (full d1) 100) (= (reserve d1) 5) (= (leg farm) 48) (charger-on))
  (:goal (exists (?d - drone) (< (charge ?d) (reserve ?d)))))
