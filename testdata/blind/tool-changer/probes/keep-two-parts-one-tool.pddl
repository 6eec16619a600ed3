; shield: keep
(define (problem tool-changer-keep-two-parts-one-tool)
  (:domain tool-changer)
  (:objects arm - robot drill - tool blank - part mill - tool plate - part)
  (:init (idle arm) (racked drill) (bare arm) (unmachined blank) (= (cut_time blank) 20) (racked mill) (unmachined plate) (needs blank drill) (needs plate drill) (= (cut_time plate) 5))
  (:goal (and (machined blank) (machined plate) (bare arm))))
