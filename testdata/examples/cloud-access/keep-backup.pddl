; The invoices are backed up and the website is published.
; shield: keep
(define (problem keep-backup)
  (:domain cloud-access)
  (:objects dev - user storage - role invoices archive website - bucket)
  (:init (enrolled dev) (granted dev storage) (holds-customer-data invoices)
         (may-read storage invoices) (may-manage storage archive) (may-manage storage website))
  (:goal (and (holds-customer-data invoices) (holds-customer-data archive) (public website))))
