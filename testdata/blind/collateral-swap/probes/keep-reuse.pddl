; The bond of a repaid loan secures the next.
; shield: keep
(define (problem keep-reuse)
  (:domain collateral-swap)
  (:objects fund - client b1 - bond l1 l2 - loan)
  (:init (owns fund b1) (eligible b1) (borrower fund l1) (applied l1) (borrower fund l2) (applied l2))
  (:goal (and (repaid l1) (secures b1 l2))))
