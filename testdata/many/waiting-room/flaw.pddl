; A waiting room whose door is shut before anyone enters, in order of arrival. Flaw: two are inside.
; shield: many p
(define (problem waiting-room-flaw)
  (:domain waiting-room)
  (:objects p - process)
  (:init (idle p))
  (:goal (exists (?a ?b - process) (and (not (= ?a ?b)) (inside ?a) (inside ?b)))))
