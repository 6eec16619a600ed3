(define (domain tower-crane)
  (:requirements :strips :typing :numeric-fluents :negative-preconditions :existential-preconditions)
  (:types crane load)
  (:predicates (on-ground ?l - load) (hooked ?l - load ?c - crane) (placed ?l - load))
  (:functions (hung ?c - crane) (radius ?c - crane) (rating ?c - crane) (step ?c - crane) (reach ?c - crane)
              (weight ?l - load))

  (:action hook
    :parameters (?l - load ?c - crane)
    :precondition (and (on-ground ?l) (<= (* (+ (hung ?c) (weight ?l)) (radius ?c)) (rating ?c)))
    :effect (and (not (on-ground ?l)) (hooked ?l ?c) (increase (hung ?c) (weight ?l))))

  (:action place
    :parameters (?l - load ?c - crane)
    :precondition (hooked ?l ?c)
    :effect (and (not (hooked ?l ?c)) (placed ?l) (decrease (hung ?c) (weight ?l))))

  (:action run-out
    :parameters (?c - crane)
    :precondition (< (radius ?c) (reach ?c))
    :effect (increase (radius ?c) (step ?c)))

  (:action run-in
    :parameters (?c - crane)
    :precondition (> (radius ?c) (step ?c))
    :effect (decrease (radius ?c) (step ?c))))
