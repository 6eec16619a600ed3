; shield: flaw
(define (problem ward-dose-flaw-one-over)
  (:domain ward-dose)
  (:objects p1 - patient am pm - dose)
  (:init (due am p1) (due pm p1) (= (taken p1) 0) (= (limit p1) 99) (= (mg am) 60) (= (mg pm) 40))
  (:goal (exists (?p - patient) (> (taken ?p) (limit ?p)))))
