; shield: keep
(define (problem vm-migration-keep)
  (:domain vm-migration)
  (:objects h1 h2 - host web db - vm)
  (:init (online h1) (runs web h1) (runs db h1) (= (ram h1) 32) (= (system h1) 4) (= (used h1) 20) (= (size web) 12) (= (size db) 8) (online h2) (= (ram h2) 32) (= (system h2) 4) (= (used h2) 0))
  (:goal (and (patched h1) (runs web h2) (runs db h2))))
