; Two arms, of which one is quick.
; shield: flaw
(define (problem weld-cell-flaw-two-arms)
  (:domain weld-cell)
  (:objects arm mini - robot ann - worker top - seam)
  (:init (parked arm) (outside ann) (= (weld_time arm) 5) (parked mini) (= (weld_time mini) 0.5))
  (:goal (exists (?r - robot ?w - worker) (and (welding ?r) (inside ?w)))))
