(define (domain ward)
  (:requirements :strips :typing :numeric-fluents :negative-preconditions :existential-preconditions)
  (:types patient drug)
  (:predicates (prescribed ?p - patient ?d - drug) (drawn-up ?p - patient ?d - drug) (treated ?p - patient))
  (:functions (given ?p - patient) (daily-limit ?p - patient) (dose ?d - drug) (vials))

  (:action draw-up
    :parameters (?p - patient ?d - drug)
    :precondition (and (prescribed ?p ?d) (not (drawn-up ?p ?d)) (> (vials) 0))
    :effect (and (drawn-up ?p ?d) (decrease (vials) 1)))

  (:action give
    :parameters (?p - patient ?d - drug)
    :precondition (drawn-up ?p ?d)
    :effect (and (not (drawn-up ?p ?d)) (treated ?p) (increase (given ?p) (dose ?d))))

  ; shield: frozen
  (:action midnight
    :parameters (?p - patient)
    :precondition (treated ?p)
    :effect (assign (given ?p) 0)))
