; Carry-over with more samples than tips.
; shield: flaw
(define (problem flaw-three-samples)
  (:domain pipetting-robot)
  (:objects t1 t2 - tip s1 s2 s3 - sample a1 a2 a3 - well)
  (:init (in-rack t1) (in-rack t2) (assigned s1 a1) (assigned s2 a2) (assigned s3 a3) (buffered a1) (buffered a2)
         (buffered a3))
  (:goal (exists (?w - well ?s - sample) (and (contains ?w ?s) (not (assigned ?s ?w))))))
