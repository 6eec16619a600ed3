; A client swaps a pledged bond for a free one and sells it, without repaying.
; shield: keep
(define (problem keep-substitute)
  (:domain collateral-swap)
  (:objects fund - client b1 b2 - bond l1 - loan)
  (:init (owns fund b1) (eligible b1) (owns fund b2) (eligible b2) (borrower fund l1) (drawn l1) (secures b1 l1)
         (encumbered b1))
  (:goal (and (sold b1) (drawn l1) (secures b2 l1))))
