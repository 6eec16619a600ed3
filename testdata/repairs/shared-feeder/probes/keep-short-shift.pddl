; The shift is so short that two must run together, at exactly the limit.
; shield: keep
(define (problem shared-feeder-keep-short-shift)
  (:domain workshop)
  (:objects a b - machine)
  (:init (= (load) 0) (= (breaker) 10) (off a) (= (draw a) 4) (= (cycle a) 2) (off b)
         (= (draw b) 6) (= (cycle b) 2) (shift) (at 3 (not (shift))))
  (:goal (and (done a) (done b))))
