; A bond that is lent out secures a loan.
; shield: flaw
(define (problem flaw-lent-out)
  (:domain collateral-swap)
  (:objects fund - client b1 b2 - bond l1 l2 - loan)
  (:init (owns fund b1) (eligible b1) (owns fund b2) (eligible b2) (borrower fund l1) (applied l1) (borrower fund l2)
         (applied l2))
  (:goal (exists (?b - bond ?l - loan) (and (secures ?b ?l) (lent-out ?b)))))
