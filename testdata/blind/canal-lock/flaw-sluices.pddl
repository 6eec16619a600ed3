; Both sluices are open at once.
; shield: flaw
(define (problem flaw-sluices)
  (:domain canal-lock)
  (:objects lock1 - lock river pound - reach barge - boat)
  (:init (opposite upper lower) (opposite lower upper) (borders lock1 lower river) (borders lock1 upper pound)
         (level-with lock1 lower) (afloat barge river))
  (:goal (exists (?l - lock) (and (sluice-open ?l upper) (sluice-open ?l lower)))))
