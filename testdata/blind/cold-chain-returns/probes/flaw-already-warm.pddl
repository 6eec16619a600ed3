; One of two boxes with customers is already spoiled.
; shield: flaw
(define (problem flaw-already-warm)
  (:domain cold-chain-returns)
  (:objects b1 b2 - box central north - depot clinic pharmacy surgery - customer)
  (:init (has-lab central) (serves central clinic) (serves central pharmacy) (serves north surgery) (with b1 surgery)
         (spoiled b1) (with b2 clinic))
  (:goal (exists (?b - box) (shipped-spoiled ?b))))
