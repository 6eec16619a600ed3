; A gate and the far sluice are open at once.
; shield: flaw
(define (problem flaw-gate)
  (:domain canal-lock)
  (:objects lock1 - lock river pound - reach barge - boat)
  (:init (opposite upper lower) (opposite lower upper) (borders lock1 lower river) (borders lock1 upper pound)
         (level-with lock1 lower) (afloat barge river))
  (:goal (exists (?l - lock ?s ?o - end) (and (opposite ?s ?o) (gate-open ?l ?s) (sluice-open ?l ?o)))))
