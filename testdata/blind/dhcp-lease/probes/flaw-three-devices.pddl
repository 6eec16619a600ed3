; Three devices share a pool of two, and one is already bound.
; shield: flaw
(define (problem flaw-three-devices)
  (:domain dhcp-lease)
  (:objects camera printer meter - client ip1 ip2 - address)
  (:init (server-up) (link-up camera) (link-up printer) (link-up meter) (leased camera ip1) (saved camera ip1)
         (using camera ip1) (configured camera) (free ip2))
  (:goal (exists (?c ?d - client ?a - address) (and (not (= ?c ?d)) (using ?c ?a) (using ?d ?a)))))
