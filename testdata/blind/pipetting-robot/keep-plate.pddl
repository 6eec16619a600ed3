; Two wells get buffer and their samples, with two tips.
; shield: keep
(define (problem keep-plate)
  (:domain pipetting-robot)
  (:objects t1 t2 - tip s1 s2 - sample a1 a2 - well)
  (:init (in-rack t1) (in-rack t2) (assigned s1 a1) (assigned s2 a2))
  (:goal (and (buffered a1) (buffered a2) (loaded a1) (loaded a2))))
