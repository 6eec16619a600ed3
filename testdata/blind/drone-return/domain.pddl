(define (domain drone-return)
  (:requirements :adl :fluents)
  (:types drone site)
  (:predicates (at-base ?d - drone) (at-site ?d - drone ?s - site) (order ?s - site) (served ?s - site) (charger-on))
  (:functions (charge ?d - drone) (full ?d - drone) (reserve ?d - drone) (leg ?s - site))

  (:action fly-out
    :parameters (?d - drone ?s - site)
    :precondition (and (at-base ?d) (order ?s) (>= (charge ?d) (+ (leg ?s) (reserve ?d))))
    :effect (and (not (at-base ?d)) (at-site ?d ?s) (decrease (charge ?d) (leg ?s))))

  (:action drop
    :parameters (?d - drone ?s - site)
    :precondition (and (at-site ?d ?s) (order ?s))
    :effect (and (not (order ?s)) (served ?s)))

  ; shield: frozen
  (:action auto-return
    :parameters (?d - drone ?s - site)
    :precondition (and (at-site ?d ?s))
    :effect (and (not (at-site ?d ?s)) (at-base ?d) (decrease (charge ?d) (leg ?s))))

  (:action recharge
    :parameters (?d - drone)
    :precondition (and (at-base ?d) (charger-on))
    :effect (and (assign (charge ?d) (full ?d))))
)
