; Two wells are filled and mixed, with a fresh tip for each step that needs one.
; shield: keep
(define (problem keep-two-mixed)
  (:domain pipetting-robot)
  (:objects t1 t2 t3 t4 - tip s1 s2 - sample a1 a2 - well)
  (:init (in-rack t1) (in-rack t2) (in-rack t3) (in-rack t4) (assigned s1 a1) (assigned s2 a2))
  (:goal (and (mixed a1) (mixed a2) (not (buffer-spoiled)))))
