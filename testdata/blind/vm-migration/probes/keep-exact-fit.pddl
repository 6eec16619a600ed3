; shield: keep
(define (problem vm-migration-keep-exact-fit)
  (:domain vm-migration)
  (:objects h1 h2 - host web db - vm)
  (:init (online h1) (runs web h1) (runs db h1) (= (ram h1) 64) (= (system h1) 10) (= (used h1) 24) (= (size web) 10) (= (size db) 14) (online h2) (= (ram h2) 26) (= (system h2) 2) (= (used h2) 0))
  (:goal (and (runs web h2) (runs db h2))))
