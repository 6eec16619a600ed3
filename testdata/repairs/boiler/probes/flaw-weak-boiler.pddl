; A weaker boiler.
; shield: flaw
(define (problem boiler-flaw-weak-boiler)
  (:domain steam)
  (:objects b - boiler)
  (:init (= (pressure b) 0) (= (maximum b) 2.9) (= (rise b) 1) (= (drop b) 2) (= (work) 0))
  (:goal (exists (?b - boiler) (burst ?b))))
