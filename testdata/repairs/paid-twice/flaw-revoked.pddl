; A claim that was paid is revoked.
; shield: flaw
(define (problem paid-twice-flaw-revoked)
  (:domain expenses)
  (:objects trip - claim)
  (:init (= (funds) 500) (filed trip) (= (amount trip) 120) (= (paid trip) 0))
  (:goal (and (rejected trip) (> (paid trip) 0))))
