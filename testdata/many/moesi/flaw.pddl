; Snooping caches. Flaw: a line is modified in one cache and dirty or shared in another.
; shield: many c l
(define (problem moesi-flaw)
  (:domain moesi)
  (:objects c - cache l - line)
  (:init)
  (:goal (exists (?a ?b - cache ?l - line)
    (and (not (= ?a ?b)) (modified ?a ?l) (or (modified ?b ?l) (owned ?b ?l) (shared ?b ?l))))))
