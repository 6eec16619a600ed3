; A delivery is sold through a depot that has no laboratory.
; shield: keep
(define (problem keep-transfer)
  (:domain cold-chain-returns)
  (:objects b1 - box central north - depot clinic pharmacy surgery - customer)
  (:init (has-lab central) (serves central clinic) (serves central pharmacy) (serves north surgery) (inbound b1 central))
  (:goal (with b1 surgery)))
