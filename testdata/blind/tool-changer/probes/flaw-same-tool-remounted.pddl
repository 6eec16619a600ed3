; shield: flaw
(define (problem tool-changer-flaw-same-tool-remounted)
  (:domain tool-changer)
  (:objects arm - robot drill - tool blank - part)
  (:init (idle arm) (racked drill) (bare arm) (unmachined blank) (= (cut_time blank) 1) (needs blank drill))
  (:goal (exists (?r - robot ?t - tool) (and (cutting ?r ?t) (not (offsets_for ?r ?t))))))
