; One lock fills while the bottom gate of the other is open.
; shield: keep
(define (problem keep-independent-locks)
  (:domain canal-lock)
  (:objects lock1 lock2 - lock river pound summit - reach barge tug - boat)
  (:init (opposite upper lower) (opposite lower upper) (borders lock1 lower river) (borders lock1 upper pound)
         (borders lock2 lower pound) (borders lock2 upper summit) (level-with lock1 lower) (level-with lock2 upper)
         (afloat barge river) (afloat tug summit))
  (:goal (and (in-chamber barge lock1) (sluice-open lock1 upper) (gate-open lock2 lower))))
