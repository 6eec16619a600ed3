; All three get their work done.
; shield: keep
(define (problem shared-feeder-keep)
  (:domain workshop)
  (:objects kiln saw fan - machine)
  (:init (= (load) 0) (= (breaker) 32) (off kiln) (= (draw kiln) 20) (= (cycle kiln) 2) (off saw)
         (= (draw saw) 16) (= (cycle saw) 2) (off fan) (= (draw fan) 4) (= (cycle fan) 2) (shift))
  (:goal (and (done kiln) (done saw) (done fan))))
