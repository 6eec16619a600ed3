; Ann inspects the first seam while the second is welded.
; shield: flaw
(define (problem weld-cell-flaw)
  (:domain weld-cell)
  (:objects arm - robot ann - worker top side - seam)
  (:init (parked arm) (outside ann) (= (weld_time arm) 5))
  (:goal (exists (?r - robot ?w - worker) (and (welding ?r) (inside ?w)))))
