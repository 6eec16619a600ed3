(define (domain survey)
  (:requirements :strips :typing :numeric-fluents :negative-preconditions :existential-preconditions)
  (:types drone place)
  (:predicates (at ?d - drone ?p - place) (route ?a ?b - place) (home ?p - place) (filmed ?p - place))
  (:functions (battery ?d - drone) (full ?d - drone) (cost ?a ?b - place) (way-back ?p - place))

  (:action fly
    :parameters (?d - drone ?from ?to - place)
    :precondition (and (at ?d ?from) (route ?from ?to) (>= (battery ?d) (cost ?from ?to)))
    :effect (and (not (at ?d ?from)) (at ?d ?to) (decrease (battery ?d) (cost ?from ?to))))

  (:action film
    :parameters (?d - drone ?p - place)
    :precondition (at ?d ?p)
    :effect (filmed ?p))

  (:action charge
    :parameters (?d - drone ?p - place)
    :precondition (and (at ?d ?p) (home ?p))
    :effect (assign (battery ?d) (full ?d)))

  ; shield: frozen
  (:action storm-recall
    :parameters (?d - drone ?from ?base - place)
    :precondition (and (at ?d ?from) (home ?base) (not (home ?from)))
    :effect (and (not (at ?d ?from)) (at ?d ?base) (decrease (battery ?d) (way-back ?from)))))
