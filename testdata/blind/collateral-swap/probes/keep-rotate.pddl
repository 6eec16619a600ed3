; Two running loans exchange their bonds by way of a spare one.
; shield: keep
(define (problem keep-rotate)
  (:domain collateral-swap)
  (:objects fund - client b1 b2 b3 - bond l1 l2 - loan)
  (:init (owns fund b1) (eligible b1) (owns fund b2) (eligible b2) (owns fund b3) (eligible b3) (borrower fund l1)
         (borrower fund l2) (drawn l1) (drawn l2) (secures b1 l1) (secures b2 l2) (encumbered b1) (encumbered b2))
  (:goal (and (secures b2 l1) (secures b1 l2))))
