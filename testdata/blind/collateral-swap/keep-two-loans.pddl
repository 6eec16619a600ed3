; A client has two loans at once.
; shield: keep
(define (problem keep-two-loans)
  (:domain collateral-swap)
  (:objects fund - client b1 b2 - bond l1 l2 - loan)
  (:init (owns fund b1) (eligible b1) (owns fund b2) (eligible b2) (borrower fund l1) (applied l1) (borrower fund l2)
         (applied l2))
  (:goal (and (drawn l1) (drawn l2))))
