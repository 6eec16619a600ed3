; shield: flaw
(define (problem flaw)
  (:domain vault)
  (:objects guest)
  (:init (outside guest))
  (:goal (in-vault guest)))
