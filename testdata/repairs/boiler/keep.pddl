; The engine runs three times.
; shield: keep
(define (problem boiler-keep)
  (:domain steam)
  (:objects b - boiler)
  (:init (= (pressure b) 2) (= (maximum b) 10) (= (rise b) 3) (= (drop b) 6) (= (work) 0))
  (:goal (>= (work) 3)))
