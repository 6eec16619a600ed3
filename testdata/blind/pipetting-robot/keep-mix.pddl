; A well is filled and mixed.
; shield: keep
(define (problem keep-mix)
  (:domain pipetting-robot)
  (:objects t1 t2 - tip s1 - sample a1 - well)
  (:init (in-rack t1) (in-rack t2) (assigned s1 a1))
  (:goal (mixed a1)))
