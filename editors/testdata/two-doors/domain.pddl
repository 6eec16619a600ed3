; Two ways into a vault, and no kept goal: a model that every method repairs. A ground repair names
; an object, which moves it from the problem to the domain.
(define (domain vault)
  (:requirements :strips)
  (:predicates (outside ?p) (in-hall ?p) (in-office ?p) (in-vault ?p))

  (:action enter-hall
    :parameters (?p)
    :precondition (outside ?p)
    :effect (and (not (outside ?p)) (in-hall ?p)))

  (:action enter-office
    :parameters (?p)
    :precondition (in-hall ?p)
    :effect (and (not (in-hall ?p)) (in-office ?p)))

  (:action front-door
    :parameters (?p)
    :precondition (in-hall ?p)
    :effect (and (not (in-hall ?p)) (in-vault ?p)))

  (:action back-door
    :parameters (?p)
    :precondition (in-office ?p)
    :effect (and (not (in-office ?p)) (in-vault ?p))))
