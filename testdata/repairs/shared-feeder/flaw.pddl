; The kiln and the saw run together.
; shield: flaw
(define (problem shared-feeder-flaw)
  (:domain workshop)
  (:objects kiln saw fan - machine)
  (:init (= (load) 0) (= (breaker) 32) (off kiln) (= (draw kiln) 20) (= (cycle kiln) 2) (off saw)
         (= (draw saw) 16) (= (cycle saw) 2) (off fan) (= (draw fan) 4) (= (cycle fan) 2) (shift))
  (:goal (> (load) (breaker))))
