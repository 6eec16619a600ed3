; A substitution goes through while a third bond is lent out, and the freed bond is lent too.
; shield: keep
(define (problem keep-substitute-while-lending)
  (:domain collateral-swap)
  (:objects fund - client b1 b2 b3 - bond l1 - loan)
  (:init (owns fund b1) (eligible b1) (owns fund b2) (eligible b2) (owns fund b3) (eligible b3) (borrower fund l1) (drawn l1)
         (secures b1 l1) (encumbered b1) (lent-out b3) (encumbered b3))
  (:goal (and (secures b2 l1) (lent-out b1) (lent-out b3))))
