; shield: flaw
(define (problem vm-migration-flaw)
  (:domain vm-migration)
  (:objects h1 h2 - host web db - vm)
  (:init (online h1) (pending web) (pending db) (= (ram h1) 32) (= (system h1) 4) (= (used h1) 0) (= (size web) 12) (= (size db) 18) (online h2) (= (ram h2) 32) (= (system h2) 4) (= (used h2) 0))
  (:goal (exists (?h - host) (> (+ (used ?h) (system ?h)) (ram ?h)))))
