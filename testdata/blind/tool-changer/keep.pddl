; shield: keep
(define (problem tool-changer-keep)
  (:domain tool-changer)
  (:objects arm - robot drill - tool blank - part mill - tool plate - part)
  (:init (idle arm) (racked drill) (bare arm) (unmachined blank) (= (cut_time blank) 8) (racked mill) (unmachined plate) (needs blank drill) (needs plate mill) (= (cut_time plate) 5))
  (:goal (and (machined blank) (machined plate))))
