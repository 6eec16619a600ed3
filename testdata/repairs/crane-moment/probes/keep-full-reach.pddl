; A load is carried out to exactly the rated moment.
; shield: keep
(define (problem crane-moment-keep-full-reach)
  (:domain tower-crane)
  (:objects k - crane tank - load)
  (:init (= (hung k) 0) (= (radius k) 6) (= (rating k) 100) (= (step k) 2) (= (reach k) 10)
         (on-ground tank) (= (weight tank) 10))
  (:goal (and (hooked tank k) (= (radius k) 10))))
