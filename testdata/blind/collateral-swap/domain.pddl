; A custodian's collateral desk. A bond is encumbered while it secures a loan or is lent out, and serves one purpose at a time.
(define (domain collateral-swap)
  (:requirements :adl)
  (:types client bond loan)
  (:predicates (owns ?c - client ?b - bond) (eligible ?b - bond) (encumbered ?b - bond) (lent-out ?b - bond) (sold ?b - bond)
               (borrower ?c - client ?l - loan) (applied ?l - loan) (drawn ?l - loan) (repaid ?l - loan) (secures ?b - bond ?l - loan))
  (:action pledge-and-draw
    :parameters (?c - client ?b - bond ?l - loan)
    :precondition (and (borrower ?c ?l) (applied ?l) (owns ?c ?b) (eligible ?b) (not (encumbered ?b)))
    :effect (and (not (applied ?l)) (drawn ?l) (secures ?b ?l) (encumbered ?b)))
  (:action substitute
    :parameters (?c - client ?old ?new - bond ?l - loan)
    :precondition (and (borrower ?c ?l) (secures ?old ?l) (owns ?c ?new) (eligible ?new) (not (= ?old ?new)))
    :effect (and (not (secures ?old ?l)) (not (encumbered ?old)) (secures ?new ?l) (encumbered ?new)))
  (:action repay
    :parameters (?b - bond ?l - loan)
    :precondition (and (drawn ?l) (secures ?b ?l))
    :effect (and (not (drawn ?l)) (repaid ?l) (not (secures ?b ?l)) (not (encumbered ?b))))
  (:action lend
    :parameters (?c - client ?b - bond)
    :precondition (and (owns ?c ?b) (not (encumbered ?b)))
    :effect (and (lent-out ?b) (encumbered ?b)))
  ; The market hands a bond back when it pleases.
  ; shield: frozen
  (:action bond-comes-back
    :parameters (?b - bond)
    :precondition (lent-out ?b)
    :effect (and (not (lent-out ?b)) (not (encumbered ?b))))
  (:action sell
    :parameters (?c - client ?b - bond)
    :precondition (and (owns ?c ?b) (not (encumbered ?b)))
    :effect (and (not (owns ?c ?b)) (sold ?b))))
