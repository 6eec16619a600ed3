; A developer who may not even ask for the billing role reads the invoices.
; shield: flaw
(define (problem flaw-escalation)
  (:domain cloud-access)
  (:objects dev olga - user billing - role invoices - bucket report - function)
  (:init (enrolled dev) (enrolled olga)
         (owns olga billing) (may-read billing invoices))
  (:goal (has-read dev invoices)))
