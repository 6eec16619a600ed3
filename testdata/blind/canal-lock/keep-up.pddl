; A boat goes up.
; shield: keep
(define (problem keep-up)
  (:domain canal-lock)
  (:objects lock1 - lock river pound - reach barge - boat)
  (:init (opposite upper lower) (opposite lower upper) (borders lock1 lower river) (borders lock1 upper pound)
         (level-with lock1 lower) (afloat barge river))
  (:goal (afloat barge pound)))
