; Three groups are one too many.
; shield: flaw
(define (problem hall-occupancy-flaw-one-too-many)
  (:domain venue)
  (:objects main - hall a b c - group)
  (:init (= (seated main) 0) (= (standing main) 0) (= (fire-limit main) 12) (= (seats main) 12)
         (outside a) (= (size a) 4) (outside b) (= (size b) 4) (outside c) (= (size c) 5))
  (:goal (exists (?h - hall) (> (+ (seated ?h) (standing ?h)) (fire-limit ?h)))))
