; shield: keep
(define (problem ward-dose-keep-three-doses)
  (:domain ward-dose)
  (:objects p1 - patient am pm - dose noon - dose)
  (:init (due am p1) (due pm p1) (= (taken p1) 0) (= (limit p1) 30) (= (mg am) 10) (= (mg pm) 5) (due noon p1) (= (mg noon) 15))
  (:goal (and (charted am) (charted pm) (charted noon))))
