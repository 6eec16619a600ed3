; shield: flaw
(define (problem vm-migration-flaw-small-target)
  (:domain vm-migration)
  (:objects h1 h2 - host web db - vm)
  (:init (online h1) (runs web h1) (runs db h1) (= (ram h1) 64) (= (system h1) 1) (= (used h1) 27) (= (size web) 7) (= (size db) 20) (online h2) (= (ram h2) 8) (= (system h2) 2) (= (used h2) 0))
  (:goal (exists (?h - host) (> (+ (used ?h) (system ?h)) (ram ?h)))))
