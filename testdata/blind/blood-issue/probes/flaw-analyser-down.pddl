; With the analyser down, an untested unit of the wrong group goes out.
; shield: flaw
(define (problem flaw-analyser-down)
  (:domain blood-issue)
  (:objects unit-b unit-o - unit bed1 - patient)
  (:init (admitted bed1) (in-fridge unit-b) (in-fridge unit-o) (o-negative unit-o) (compatible unit-o bed1))
  (:goal (exists (?p - patient) (reaction ?p))))
