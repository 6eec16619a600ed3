; A loan is secured by a bond that has been sold.
; shield: flaw
(define (problem flaw-sold-collateral)
  (:domain collateral-swap)
  (:objects fund - client b1 b2 b3 - bond l1 l2 - loan)
  (:init (owns fund b1) (eligible b1) (owns fund b2) (eligible b2) (owns fund b3) (eligible b3) (borrower fund l1)
         (applied l1) (borrower fund l2) (applied l2))
  (:goal (exists (?b - bond ?l - loan) (and (secures ?b ?l) (sold ?b)))))
