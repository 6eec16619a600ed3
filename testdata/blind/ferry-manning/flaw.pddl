; shield: flaw
(define (problem ferry-manning-flaw)
  (:domain ferry-manning)
  (:objects boat - vessel s0 s1 s2 - sailor)
  (:init (aboard s0 boat) (aboard s1 boat) (aboard s2 boat) (leave-due s0) (leave-due s1) (leave-due s2) (= (crew boat) 3) (= (min-crew boat) 2))
  (:goal (exists (?v - vessel) (and (in-service ?v) (< (crew ?v) (min-crew ?v))))))
