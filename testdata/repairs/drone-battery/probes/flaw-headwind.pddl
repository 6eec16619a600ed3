; The way back takes a little more than is left.
; shield: flaw
(define (problem drone-battery-flaw-headwind)
  (:domain survey)
  (:objects d - drone pad ridge - place)
  (:init (at d pad) (home pad) (= (battery d) 10) (= (full d) 10) (route pad ridge)
         (route ridge pad) (= (cost pad ridge) 2) (= (cost ridge pad) 2) (= (way-back pad) 0)
         (= (way-back ridge) 8.1))
  (:goal (exists (?d - drone) (< (battery ?d) 0))))
