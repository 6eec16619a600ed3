; A spoiled return is credited and scrapped.
; shield: keep
(define (problem keep-scrap-return)
  (:domain cold-chain-returns)
  (:objects b1 - box central north - depot clinic pharmacy surgery - customer)
  (:init (has-lab central) (serves central clinic) (serves central pharmacy) (serves north surgery) (with b1 clinic)
         (spoiled b1))
  (:goal (and (credited b1 clinic) (scrapped b1))))
