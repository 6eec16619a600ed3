; A developer asks for the billing role, gets it and reads the invoices.
; shield: keep
(define (problem keep-access)
  (:domain cloud-access)
  (:objects dev olga - user billing - role invoices - bucket)
  (:init (enrolled dev) (enrolled olga) (eligible dev billing)
         (owns olga billing) (may-read billing invoices))
  (:goal (has-read dev invoices)))
