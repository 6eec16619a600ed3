; shield: flaw
(define (problem vm-migration-flaw-one-over)
  (:domain vm-migration)
  (:objects h1 h2 - host web db - vm)
  (:init (online h1) (pending web) (pending db) (= (ram h1) 64) (= (system h1) 2) (= (used h1) 0) (= (size web) 10) (= (size db) 13) (online h2) (= (ram h2) 28) (= (system h2) 6) (= (used h2) 0))
  (:goal (exists (?h - host) (> (+ (used ?h) (system ?h)) (ram ?h)))))
