; The trip is paid.
; shield: keep
(define (problem paid-twice-keep)
  (:domain expenses)
  (:objects trip - claim)
  (:init (= (funds) 500) (filed trip) (= (amount trip) 120) (= (paid trip) 0))
  (:goal (= (paid trip) 120)))
