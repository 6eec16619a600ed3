; shield: keep
(define (problem next-car)
  (:domain bridge)
  (:objects van bus cab - car)
  (:init (heavy van) (heavy bus)
         (waiting van) (waiting bus) (on-bridge cab) (fuelled van) (fuelled bus) (fuelled cab))
  (:goal (on-bridge bus)))
