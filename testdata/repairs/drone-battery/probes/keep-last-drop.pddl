; There and back takes the whole charge.
; shield: keep
(define (problem drone-battery-keep-last-drop)
  (:domain survey)
  (:objects d - drone pad ridge - place)
  (:init (at d pad) (home pad) (= (battery d) 10) (= (full d) 10) (route pad ridge)
         (route ridge pad) (= (cost pad ridge) 5) (= (cost ridge pad) 5) (= (way-back pad) 0)
         (= (way-back ridge) 5))
  (:goal (filmed ridge)))
