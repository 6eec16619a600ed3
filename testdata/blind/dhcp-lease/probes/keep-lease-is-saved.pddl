; A new lease is in the file when the link drops, ready to be resumed.
; shield: keep
(define (problem keep-lease-is-saved)
  (:domain dhcp-lease)
  (:objects camera printer - client ip1 - address)
  (:init (server-up) (link-up camera) (link-up printer) (free ip1))
  (:goal (and (leased camera ip1) (saved camera ip1) (not (link-up camera)))))
