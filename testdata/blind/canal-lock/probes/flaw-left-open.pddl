; The last crew left the top gate and sluice open.
; shield: flaw
(define (problem flaw-left-open)
  (:domain canal-lock)
  (:objects lock1 - lock river pound - reach barge - boat)
  (:init (opposite upper lower) (opposite lower upper) (borders lock1 lower river) (borders lock1 upper pound)
         (level-with lock1 upper) (gate-open lock1 upper) (sluice-open lock1 upper) (afloat barge river))
  (:goal (or (exists (?l - lock ?s ?o - end) (and (opposite ?s ?o) (gate-open ?l ?s) (sluice-open ?l ?o)))
             (exists (?l - lock) (and (sluice-open ?l upper) (sluice-open ?l lower))))))
