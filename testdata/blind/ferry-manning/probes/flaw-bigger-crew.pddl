; shield: flaw
(define (problem ferry-manning-flaw-bigger-crew)
  (:domain ferry-manning)
  (:objects boat - vessel s0 s1 s2 s3 s4 - sailor)
  (:init (aboard s0 boat) (aboard s1 boat) (aboard s2 boat) (aboard s3 boat) (aboard s4 boat) (leave-due s0) (leave-due s1) (leave-due s2) (leave-due s3) (leave-due s4) (= (crew boat) 5) (= (min-crew boat) 4))
  (:goal (exists (?v - vessel) (and (in-service ?v) (< (crew ?v) (min-crew ?v))))))
