; The engine needs all the pressure that is allowed.
; shield: keep
(define (problem boiler-keep-at-the-maximum)
  (:domain steam)
  (:objects b - boiler)
  (:init (= (pressure b) 0) (= (maximum b) 40) (= (rise b) 20) (= (drop b) 40) (= (work) 0))
  (:goal (>= (work) 2)))
