; A developer who has the billing role gives it to a new function.
; shield: keep
(define (problem keep-function)
  (:domain cloud-access)
  (:objects dev - user billing - role report - function)
  (:init (enrolled dev) (granted dev billing))
  (:goal (and (runs-as report billing) (granted dev billing))))
