(define (domain expenses)
  (:requirements :strips :typing :numeric-fluents :negative-preconditions :existential-preconditions)
  (:types claim)
  (:predicates (filed ?c - claim) (approved ?c - claim) (rejected ?c - claim))
  (:functions (funds) (amount ?c - claim) (paid ?c - claim))

  (:action approve
    :parameters (?c - claim)
    :precondition (filed ?c)
    :effect (and (not (filed ?c)) (approved ?c)))

  (:action revoke
    :parameters (?c - claim)
    :precondition (approved ?c)
    :effect (and (not (approved ?c)) (rejected ?c)))

  (:action pay
    :parameters (?c - claim)
    :precondition (and (approved ?c) (>= (funds) (amount ?c)))
    :effect (and (decrease (funds) (amount ?c)) (increase (paid ?c) (amount ?c)))))
