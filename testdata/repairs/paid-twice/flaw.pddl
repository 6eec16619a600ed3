; The trip is paid twice.
; shield: flaw
(define (problem paid-twice-flaw)
  (:domain expenses)
  (:objects trip - claim)
  (:init (= (funds) 500) (filed trip) (= (amount trip) 120) (= (paid trip) 0))
  (:goal (exists (?c - claim) (> (paid ?c) (amount ?c)))))
