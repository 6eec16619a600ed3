; Each term has at most one leader, who proposes once. Flaw: two values are decided in one term.
; shield: many n v t
(define (problem unanimous-vote-flaw)
  (:domain unanimous-vote)
  (:objects n - node v - value t - term)
  (:init)
  (:goal (exists (?t - term ?a ?b - node ?v ?w - value) (and (not (= ?v ?w)) (decided ?a ?t ?v) (decided ?b ?t ?w)))))
