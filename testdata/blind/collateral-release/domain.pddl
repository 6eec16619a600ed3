(define (domain collateral-release)
  (:requirements :adl :fluents)
  (:types account lot)
  (:predicates (pledged ?l - lot ?a - account) (free ?l - lot) (offer ?a - account) (income ?a - account))
  (:functions (collateral ?a - account) (debt ?a - account) (ltv ?a - account) (loan-size ?a - account) (worth ?l - lot))

  (:action pledge
    :parameters (?l - lot ?a - account)
    :precondition (and (free ?l))
    :effect (and (not (free ?l)) (pledged ?l ?a) (increase (collateral ?a) (worth ?l))))

  (:action lend
    :parameters (?a - account)
    :precondition (and (offer ?a) (<= (+ (debt ?a) (loan-size ?a)) (* (ltv ?a) (collateral ?a))))
    :effect (and (not (offer ?a)) (increase (debt ?a) (loan-size ?a))))

  (:action release-lot
    :parameters (?l - lot ?a - account)
    :precondition (and (pledged ?l ?a) (<= (debt ?a) (* (ltv ?a) (collateral ?a))))
    :effect (and (not (pledged ?l ?a)) (free ?l) (decrease (collateral ?a) (worth ?l))))

  ; shield: frozen
  (:action client-repays
    :parameters (?a - account)
    :precondition (and (income ?a) (> (debt ?a) 0))
    :effect (and (not (income ?a)) (assign (debt ?a) 0)))
)
