; An address that one device gave back goes to another.
; shield: keep
(define (problem keep-hand-over)
  (:domain dhcp-lease)
  (:objects camera printer - client ip1 - address)
  (:init (server-up) (link-up camera) (link-up printer) (free ip1))
  (:goal (and (gave-back camera ip1) (using printer ip1))))
