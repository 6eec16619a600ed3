; A spoiled box is on sale at a depot, or on its way between depots.
; shield: flaw
(define (problem flaw-warm-on-sale)
  (:domain cold-chain-returns)
  (:objects b1 - box central north - depot clinic pharmacy surgery - customer)
  (:init (has-lab central) (serves central clinic) (serves central pharmacy) (serves north surgery) (with b1 clinic))
  (:goal (and (spoiled b1) (exists (?d - depot) (or (in-transfer b1 ?d) (and (stocked b1 ?d) (released b1)))))))
