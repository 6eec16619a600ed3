; shield: flaw
(define (problem tool-changer-flaw)
  (:domain tool-changer)
  (:objects arm - robot drill - tool blank - part mill - tool plate - part)
  (:init (idle arm) (racked drill) (bare arm) (unmachined blank) (= (cut_time blank) 8) (racked mill) (unmachined plate) (needs blank drill) (needs plate mill) (= (cut_time plate) 5))
  (:goal (exists (?r - robot ?t - tool) (and (cutting ?r ?t) (not (offsets_for ?r ?t))))))
