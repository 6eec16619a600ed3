; One sample is run in two wells.
; shield: keep
(define (problem keep-duplicates)
  (:domain pipetting-robot)
  (:objects t1 t2 - tip s1 - sample a1 a2 - well)
  (:init (in-rack t1) (in-rack t2) (assigned s1 a1) (assigned s1 a2))
  (:goal (and (loaded a1) (loaded a2))))
