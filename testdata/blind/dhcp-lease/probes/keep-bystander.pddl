; One device's release leaves a sleeping device's lease file alone.
; shield: keep
(define (problem keep-bystander)
  (:domain dhcp-lease)
  (:objects camera printer - client ip1 ip2 - address)
  (:init (server-up) (link-up camera) (leased camera ip1) (saved camera ip1) (using camera ip1) (configured camera)
         (leased printer ip2) (saved printer ip2))
  (:goal (and (gave-back camera ip1) (saved printer ip2) (not (link-up printer)))))
