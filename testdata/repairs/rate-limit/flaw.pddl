; Request 2001 of a window is served.
; shield: flaw
(define (problem rate-limit-flaw)
  (:domain gateway)
  (:objects app - client)
  (:init (= (used app) 0) (= (quota app) 2000) (= (burst app) 3) (key app) (= (total-served) 0))
  (:goal (exists (?c - client) (> (used ?c) (quota ?c)))))
