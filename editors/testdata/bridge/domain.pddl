; A bridge that bears one heavy car. Nothing keeps a second off it, or one that will run dry on it.
; The gate cannot weigh cars, so its guard makes light ones wait too: a side effect with a plan.
(define (domain bridge)
  (:requirements :adl)
  (:types car)
  (:predicates (heavy ?c - car) (waiting ?c - car) (fuelled ?c - car) (on-bridge ?c - car) (across ?c - car))

  ; shield: frozen
  (:action refuel
    :parameters (?c - car)
    :precondition (waiting ?c)
    :effect (fuelled ?c))

  ; shield: allow add-precondition
  ; shield: reads on-bridge fuelled
  (:action enter
    :parameters (?c - car)
    :precondition (waiting ?c)
    :effect (and (not (waiting ?c)) (on-bridge ?c)))

  ; shield: frozen
  (:action leave
    :parameters (?c - car)
    :precondition (and (on-bridge ?c) (fuelled ?c))
    :effect (and (not (on-bridge ?c)) (across ?c))))
