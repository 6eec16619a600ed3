; At full reach the moment is 0.1 too much.
; shield: flaw
(define (problem crane-moment-flaw-just-over)
  (:domain tower-crane)
  (:objects k - crane tank - load)
  (:init (= (hung k) 0) (= (radius k) 6) (= (rating k) 99.9) (= (step k) 2) (= (reach k) 10)
         (on-ground tank) (= (weight tank) 10))
  (:goal (exists (?c - crane) (> (* (hung ?c) (radius ?c)) (rating ?c)))))
