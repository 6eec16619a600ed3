; Both seams are welded and inspected.
; shield: keep
(define (problem weld-cell-keep)
  (:domain weld-cell)
  (:objects arm - robot ann - worker top side - seam)
  (:init (parked arm) (outside ann) (= (weld_time arm) 5))
  (:goal (and (inspected top) (inspected side))))
