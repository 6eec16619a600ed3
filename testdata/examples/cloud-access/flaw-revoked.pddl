; Someone goes on reading the invoices after their role was revoked.
; shield: flaw
(define (problem flaw-revoked)
  (:domain cloud-access)
  (:objects dev olga - user billing - role invoices - bucket)
  (:init (enrolled dev) (enrolled olga) (eligible dev billing)
         (owns olga billing) (may-read billing invoices))
  (:goal (read-without-grant invoices)))
