; A developer who has the billing role gives it to a new function.
; shield: keep
(define (problem keep-function)
  (:domain cloud-access)
  (:objects dev - user billing - role invoices - bucket report - function)
  (:init (enrolled dev) (granted dev billing) (may-read billing invoices))
  (:goal (runs-as report billing)))
