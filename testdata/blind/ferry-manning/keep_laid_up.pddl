; shield: keep
(define (problem ferry-manning-keep_laid_up)
  (:domain ferry-manning)
  (:objects boat - vessel s0 s1 s2 - sailor)
  (:init (aboard s0 boat) (aboard s1 boat) (aboard s2 boat) (leave-due s0) (leave-due s1) (leave-due s2) (= (crew boat) 3) (= (min-crew boat) 2) (in-service boat) (off-season))
  (:goal (and (ashore s0) (ashore s1) (ashore s2))))
