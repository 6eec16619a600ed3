; shield: keep
(define (problem ward-dose-keep)
  (:domain ward-dose)
  (:objects p1 - patient am pm - dose)
  (:init (due am p1) (due pm p1) (= (taken p1) 0) (= (limit p1) 1000) (= (mg am) 400) (= (mg pm) 400))
  (:goal (and (charted am) (charted pm))))
