; Two boats pass each other in a flight of two.
; shield: keep
(define (problem keep-flight)
  (:domain canal-lock)
  (:objects lock1 lock2 - lock river pound summit - reach barge tug - boat)
  (:init (opposite upper lower) (opposite lower upper) (borders lock1 lower river) (borders lock1 upper pound)
         (borders lock2 lower pound) (borders lock2 upper summit) (level-with lock1 lower) (level-with lock2 upper)
         (afloat barge river) (afloat tug summit))
  (:goal (and (afloat barge summit) (afloat tug river))))
