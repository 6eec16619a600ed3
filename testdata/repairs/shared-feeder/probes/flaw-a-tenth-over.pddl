; Two machines draw 0.1 too much.
; shield: flaw
(define (problem shared-feeder-flaw-a-tenth-over)
  (:domain workshop)
  (:objects a b - machine)
  (:init (= (load) 0) (= (breaker) 10) (off a) (= (draw a) 5) (= (cycle a) 2) (off b)
         (= (draw b) 5.1) (= (cycle b) 2) (shift))
  (:goal (> (load) (breaker))))
