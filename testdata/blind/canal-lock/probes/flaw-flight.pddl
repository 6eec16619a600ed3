; Water runs straight through one lock of a flight of two.
; shield: flaw
(define (problem flaw-flight)
  (:domain canal-lock)
  (:objects lock1 lock2 - lock river pound summit - reach barge tug - boat)
  (:init (opposite upper lower) (opposite lower upper) (borders lock1 lower river) (borders lock1 upper pound)
         (borders lock2 lower pound) (borders lock2 upper summit) (level-with lock1 lower) (level-with lock2 upper)
         (afloat barge river) (afloat tug summit))
  (:goal (or (exists (?l - lock ?s ?o - end) (and (opposite ?s ?o) (gate-open ?l ?s) (sluice-open ?l ?o)))
             (exists (?l - lock) (and (sluice-open ?l upper) (sluice-open ?l lower))))))
