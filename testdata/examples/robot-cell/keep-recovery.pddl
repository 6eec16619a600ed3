; A jam is cleared and the work goes on.
; shield: keep
(define (problem keep-recovery)
  (:domain robot-cell)
  (:objects ann - worker bay - cell frame - part)
  (:init (gate-locked bay) (full-speed bay) (taught bay) (loaded frame bay)
         (jammed bay) (paused bay))
  (:goal (welded frame)))
