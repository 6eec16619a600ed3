; A device resumes its lease while the server is down.
; shield: keep
(define (problem keep-resume)
  (:domain dhcp-lease)
  (:objects camera printer - client ip1 - address)
  (:init (leased camera ip1) (saved camera ip1) (link-up printer))
  (:goal (using camera ip1)))
