; The gate is locked again after an inspection.
; shield: keep
(define (problem weld-cell-keep-lock-again)
  (:domain weld-cell)
  (:objects arm - robot ann - worker top - seam)
  (:init (parked arm) (outside ann) (= (weld_time arm) 1))
  (:goal (and (inspected top) (locked))))
