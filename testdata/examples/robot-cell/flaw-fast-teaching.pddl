; The robot moves at full speed while it is being taught.
; shield: flaw
(define (problem flaw-fast-teaching)
  (:domain robot-cell)
  (:objects ann - worker bay - cell)
  (:init (gate-locked bay) (full-speed bay) (pendant-plugged-in bay) (trained ann))
  (:goal (endangered ann)))
