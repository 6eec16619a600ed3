; One tip puts buffer into three wells.
; shield: keep
(define (problem keep-one-buffer-tip)
  (:domain pipetting-robot)
  (:objects t1 - tip s1 - sample a1 a2 a3 - well)
  (:init (in-rack t1) (assigned s1 a1))
  (:goal (and (buffered a1) (buffered a2) (buffered a3))))
