; The gate is open while the arm still swings after a stop.
; shield: flaw
(define (problem flaw-coasting)
  (:domain robot-cell)
  (:objects ann - worker bay - cell)
  (:init (gate-locked bay) (full-speed bay))
  (:goal (and (gate-open bay) (moving bay))))
