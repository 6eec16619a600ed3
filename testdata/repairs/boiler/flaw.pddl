; Three shovels make 11.
; shield: flaw
(define (problem boiler-flaw)
  (:domain steam)
  (:objects b - boiler)
  (:init (= (pressure b) 2) (= (maximum b) 10) (= (rise b) 3) (= (drop b) 6) (= (work) 0))
  (:goal (exists (?b - boiler) (burst ?b))))
