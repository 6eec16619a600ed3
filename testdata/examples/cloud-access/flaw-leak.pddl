; Customer data can be downloaded from the internet.
; shield: flaw
(define (problem flaw-leak)
  (:domain cloud-access)
  (:objects dev - user storage - role invoices website - bucket)
  (:init (enrolled dev) (granted dev storage) (holds-customer-data invoices)
         (may-read storage invoices) (may-manage storage website))
  (:goal (leaked website)))
