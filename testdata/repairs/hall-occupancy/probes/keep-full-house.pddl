; Three groups fill the hall exactly.
; shield: keep
(define (problem hall-occupancy-keep-full-house)
  (:domain venue)
  (:objects main - hall a b c - group)
  (:init (= (seated main) 0) (= (standing main) 0) (= (fire-limit main) 12) (= (seats main) 12)
         (outside a) (= (size a) 4) (outside b) (= (size b) 4) (outside c) (= (size c) 4))
  (:goal (and (sits a main) (stands b main) (stands c main))))
