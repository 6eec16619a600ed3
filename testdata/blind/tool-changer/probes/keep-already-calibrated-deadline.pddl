; shield: keep
(define (problem tool-changer-keep-already-calibrated-deadline)
  (:domain tool-changer)
  (:objects arm - robot drill - tool blank - part)
  (:init (idle arm) (mounted arm drill) (calibrated arm) (offsets_for arm drill) (unmachined blank) (needs blank drill) (= (cut_time blank) 4) (at 1 (not (needs blank drill))))
  (:goal (machined blank)))
