; shield: flaw
(define (problem ward-dose-flaw)
  (:domain ward-dose)
  (:objects p1 - patient am pm - dose)
  (:init (due am p1) (due pm p1) (= (taken p1) 0) (= (limit p1) 1000) (= (mg am) 400) (= (mg pm) 400))
  (:goal (exists (?p - patient) (> (taken ?p) (limit ?p)))))
