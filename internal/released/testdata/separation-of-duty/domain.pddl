; Clerks enter, approve and pay invoices. Whoever enters a payment must not also approve it.
(define (domain payments)
  (:requirements :strips :typing :existential-preconditions)
  (:types clerk payment)
  (:predicates (unused ?p - payment) (entered-by ?p - payment ?c - clerk)
               (pending ?p - payment) (approved-by ?p - payment ?c - clerk)
               (paid ?p - payment) (manager ?c - clerk) (deputy ?c ?boss - clerk))

  (:action enter
    :parameters (?c - clerk ?p - payment)
    :precondition (unused ?p)
    :effect (and (not (unused ?p)) (pending ?p) (entered-by ?p ?c)))

  (:action approve
    :parameters (?c - clerk ?p - payment)
    :precondition (and (pending ?p) (manager ?c))
    :effect (and (not (pending ?p)) (approved-by ?p ?c)))

  (:action approve-as-deputy
    :parameters (?c ?boss - clerk ?p - payment)
    :precondition (and (pending ?p) (deputy ?c ?boss) (manager ?boss))
    :effect (and (not (pending ?p)) (approved-by ?p ?c)))

  (:action pay
    :parameters (?c - clerk ?p - payment)
    :precondition (approved-by ?p ?c)
    :effect (paid ?p)))
