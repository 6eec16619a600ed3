; A boat goes up although the last crew left the top end open.
; shield: keep
(define (problem keep-left-open)
  (:domain canal-lock)
  (:objects lock1 - lock river pound - reach barge - boat)
  (:init (opposite upper lower) (opposite lower upper) (borders lock1 lower river) (borders lock1 upper pound)
         (level-with lock1 upper) (gate-open lock1 upper) (sluice-open lock1 upper) (afloat barge river))
  (:goal (afloat barge pound)))
