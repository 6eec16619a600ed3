; A sound return is sold through the other depot, and other stock still ships.
; shield: keep
(define (problem keep-resell-north)
  (:domain cold-chain-returns)
  (:objects b1 b2 - box central north - depot clinic pharmacy surgery - customer)
  (:init (has-lab central) (serves central clinic) (serves central pharmacy) (serves north surgery) (with b1 clinic)
         (stocked b2 north) (released b2))
  (:goal (and (with b1 surgery) (with b2 pharmacy))))
