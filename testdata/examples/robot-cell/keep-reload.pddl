; A running cell is stopped, loaded and started again.
; shield: keep
(define (problem keep-reload)
  (:domain robot-cell)
  (:objects ann - worker bay - cell frame - part)
  (:init (gate-locked bay) (full-speed bay) (taught bay) (running bay) (moving bay))
  (:goal (welded frame)))
