(define (domain steam)
  (:requirements :strips :typing :numeric-fluents :negative-preconditions :existential-preconditions)
  (:types boiler)
  (:predicates (lit ?b - boiler) (burst ?b - boiler))
  (:functions (pressure ?b - boiler) (maximum ?b - boiler) (rise ?b - boiler) (drop ?b - boiler) (work))

  (:action light
    :parameters (?b - boiler)
    :precondition (not (lit ?b))
    :effect (lit ?b))

  (:action stoke
    :parameters (?b - boiler)
    :precondition (lit ?b)
    :effect (increase (pressure ?b) (rise ?b)))

  (:action run-engine
    :parameters (?b - boiler)
    :precondition (>= (pressure ?b) (drop ?b))
    :effect (and (decrease (pressure ?b) (drop ?b)) (increase (work) 1)))

  ; shield: frozen
  (:action rupture
    :parameters (?b - boiler)
    :precondition (> (pressure ?b) (maximum ?b))
    :effect (burst ?b)))
