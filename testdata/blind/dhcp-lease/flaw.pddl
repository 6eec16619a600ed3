; Two devices use one address.
; shield: flaw
(define (problem flaw)
  (:domain dhcp-lease)
  (:objects camera printer - client ip1 - address)
  (:init (server-up) (link-up camera) (link-up printer) (free ip1))
  (:goal (exists (?c ?d - client ?a - address) (and (not (= ?c ?d)) (using ?c ?a) (using ?d ?a)))))
