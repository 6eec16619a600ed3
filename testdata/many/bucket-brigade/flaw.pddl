; A token travels by messages, which may bounce. Flaw: two nodes work at once.
; shield: many other
(define (problem bucket-brigade-flaw)
  (:domain bucket-brigade)
  (:objects first other - node)
  (:init (has first))
  (:goal (exists (?a ?b - node) (and (not (= ?a ?b)) (working ?a) (working ?b)))))
