; shield: keep
(define (problem ferry-manning-keep-all-ashore)
  (:domain ferry-manning)
  (:objects boat - vessel s0 s1 s2 s3 - sailor)
  (:init (aboard s0 boat) (aboard s1 boat) (aboard s2 boat) (aboard s3 boat) (leave-due s0) (leave-due s1) (leave-due s2) (leave-due s3) (= (crew boat) 4) (= (min-crew boat) 4))
  (:goal (forall (?s - sailor) (ashore ?s))))
