; With two loans already drawn and a spare bond, one bond comes to secure both.
; shield: flaw
(define (problem flaw-running-book)
  (:domain collateral-swap)
  (:objects fund - client b1 b2 b3 - bond l1 l2 - loan)
  (:init (owns fund b1) (eligible b1) (owns fund b2) (eligible b2) (owns fund b3) (eligible b3) (borrower fund l1)
         (borrower fund l2) (drawn l1) (drawn l2) (secures b1 l1) (secures b2 l2) (encumbered b1) (encumbered b2))
  (:goal (exists (?b - bond ?l ?m - loan) (and (not (= ?l ?m)) (secures ?b ?l) (secures ?b ?m)))))
