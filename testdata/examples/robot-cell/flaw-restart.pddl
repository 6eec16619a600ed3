; The robot runs with a worker inside the fence.
; shield: flaw
(define (problem flaw-restart)
  (:domain robot-cell)
  (:objects ann bob - worker bay - cell)
  (:init (gate-locked bay) (full-speed bay))
  (:goal (exists (?w - worker) (and (inside ?w bay) (running bay)))))
