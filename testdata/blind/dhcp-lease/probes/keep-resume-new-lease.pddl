; A device that once gave an address back, and has since leased it anew, resumes it while the server is down.
; shield: keep
(define (problem keep-resume-new-lease)
  (:domain dhcp-lease)
  (:objects camera printer - client ip1 - address)
  (:init (gave-back camera ip1) (leased camera ip1) (saved camera ip1))
  (:goal (using camera ip1)))
