; A client is served.
; shield: keep
(define (problem rate-limit-keep)
  (:domain gateway)
  (:objects app - client)
  (:init (= (used app) 0) (= (quota app) 2000) (= (burst app) 3) (key app) (= (total-served) 0))
  (:goal (served app)))
