; A tip that loaded one well mixes another, which was filled earlier.
; shield: flaw
(define (problem flaw-mixing)
  (:domain pipetting-robot)
  (:objects t1 t2 - tip s1 s2 - sample a1 a2 - well)
  (:init (in-rack t1) (in-rack t2) (assigned s1 a1) (assigned s2 a2) (buffered a2) (loaded a2) (contains a2 s2))
  (:goal (contains a2 s1)))
