; A device is given an address that it once gave back.
; shield: keep
(define (problem keep-same-address-again)
  (:domain dhcp-lease)
  (:objects camera printer - client ip1 - address)
  (:init (server-up) (link-up camera) (link-up printer) (free ip1))
  (:goal (and (gave-back camera ip1) (using camera ip1) (leased camera ip1))))
