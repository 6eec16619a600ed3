; A customer who returned a sound box buys it again.
; shield: keep
(define (problem keep-order-again)
  (:domain cold-chain-returns)
  (:objects b1 - box central north - depot clinic pharmacy surgery - customer)
  (:init (has-lab central) (serves central clinic) (serves central pharmacy) (serves north surgery) (with b1 clinic))
  (:goal (and (credited b1 clinic) (with b1 clinic))))
