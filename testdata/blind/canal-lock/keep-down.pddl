; A boat goes down, finding the lock empty.
; shield: keep
(define (problem keep-down)
  (:domain canal-lock)
  (:objects lock1 - lock river pound - reach barge - boat)
  (:init (opposite upper lower) (opposite lower upper) (borders lock1 lower river) (borders lock1 upper pound)
         (level-with lock1 lower) (afloat barge pound))
  (:goal (afloat barge river)))
