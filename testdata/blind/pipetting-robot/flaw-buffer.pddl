; A sample gets into the buffer trough.
; shield: flaw
(define (problem flaw-buffer)
  (:domain pipetting-robot)
  (:objects t1 t2 - tip s1 s2 - sample a1 a2 - well)
  (:init (in-rack t1) (in-rack t2) (assigned s1 a1) (assigned s2 a2))
  (:goal (buffer-spoiled)))
