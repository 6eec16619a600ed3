(define (domain gateway)
  (:requirements :strips :typing :numeric-fluents :negative-preconditions :existential-preconditions)
  (:types client)
  (:predicates (key ?c - client) (waiting ?c - client) (served ?c - client))
  (:functions (used ?c - client) (quota ?c - client) (burst ?c - client) (total-served))

  ; shield: frozen
  (:action request
    :parameters (?c - client)
    :precondition (not (waiting ?c))
    :effect (waiting ?c))

  (:action serve
    :parameters (?c - client)
    :precondition (and (waiting ?c) (key ?c) (<= (used ?c) (quota ?c)))
    :effect (and (not (waiting ?c)) (served ?c) (increase (used ?c) 1) (increase (total-served) 1)))

  ; shield: frozen
  (:action new-window
    :parameters (?c - client)
    :precondition (served ?c)
    :effect (assign (used ?c) 0)))
