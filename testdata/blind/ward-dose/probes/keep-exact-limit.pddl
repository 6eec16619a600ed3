; shield: keep
(define (problem ward-dose-keep-exact-limit)
  (:domain ward-dose)
  (:objects p1 - patient am pm - dose)
  (:init (due am p1) (due pm p1) (= (taken p1) 0) (= (limit p1) 100) (= (mg am) 60) (= (mg pm) 40))
  (:goal (and (charted am) (charted pm))))
