; A new cell is taught and loaded, and welds its first part.
; shield: keep
(define (problem keep-production)
  (:domain robot-cell)
  (:objects ann - worker bay - cell frame - part)
  (:init (gate-locked bay) (full-speed bay) (pendant-plugged-in bay) (trained ann))
  (:goal (welded frame)))
