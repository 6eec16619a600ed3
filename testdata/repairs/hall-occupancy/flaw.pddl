; The choir sits and the school stands.
; shield: flaw
(define (problem hall-occupancy-flaw)
  (:domain venue)
  (:objects main - hall choir school press - group)
  (:init (= (seated main) 0) (= (standing main) 0) (= (fire-limit main) 100) (= (seats main) 100)
         (outside choir) (= (size choir) 60) (outside school) (= (size school) 50) (outside press)
         (= (size press) 10))
  (:goal (exists (?h - hall) (> (+ (seated ?h) (standing ?h)) (fire-limit ?h)))))
