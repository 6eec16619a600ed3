; A spoiled box is shipped.
; shield: flaw
(define (problem flaw)
  (:domain cold-chain-returns)
  (:objects b1 - box central north - depot clinic pharmacy surgery - customer)
  (:init (has-lab central) (serves central clinic) (serves central pharmacy) (serves north surgery) (inbound b1 central))
  (:goal (exists (?b - box) (shipped-spoiled ?b))))
