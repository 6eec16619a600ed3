; One bond secures two loans.
; shield: flaw
(define (problem flaw-double-pledge)
  (:domain collateral-swap)
  (:objects fund - client b1 b2 - bond l1 l2 - loan)
  (:init (owns fund b1) (eligible b1) (owns fund b2) (eligible b2) (borrower fund l1) (applied l1) (borrower fund l2)
         (applied l2))
  (:goal (exists (?b - bond ?l ?m - loan) (and (not (= ?l ?m)) (secures ?b ?l) (secures ?b ?m)))))
