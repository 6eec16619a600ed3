; Nine tonnes are safe at four metres, and not at six.
; shield: flaw
(define (problem crane-moment-flaw)
  (:domain tower-crane)
  (:objects k - crane beam slab - load)
  (:init (= (hung k) 0) (= (radius k) 4) (= (rating k) 40) (= (step k) 2) (= (reach k) 8)
         (on-ground beam) (= (weight beam) 6) (on-ground slab) (= (weight slab) 3))
  (:goal (exists (?c - crane) (> (* (hung ?c) (radius ?c)) (rating ?c)))))
