; shield: flaw
(define (problem overload)
  (:domain bridge)
  (:objects van bus cab - car)
  (:init (heavy van) (heavy bus)
         (waiting van) (waiting bus) (waiting cab) (fuelled van) (fuelled bus) (fuelled cab))
  (:goal (exists (?a ?b - car) (and (not (= ?a ?b)) (heavy ?a) (heavy ?b) (on-bridge ?a) (on-bridge ?b)))))
