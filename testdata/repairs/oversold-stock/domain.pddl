(define (domain warehouse)
  (:requirements :strips :typing :numeric-fluents :negative-preconditions :existential-preconditions)
  (:types item order)
  (:predicates (asks ?o - order ?i - item) (open ?o - order) (accepted ?o - order) (shipped ?o - order)
               (due ?i - item))
  (:functions (stock ?i - item) (reserved ?i - item) (pallet ?i - item) (quantity ?o - order))

  (:action accept
    :parameters (?o - order ?i - item)
    :precondition (and (open ?o) (asks ?o ?i) (>= (stock ?i) (quantity ?o)))
    :effect (and (not (open ?o)) (accepted ?o) (increase (reserved ?i) (quantity ?o))))

  (:action ship
    :parameters (?o - order ?i - item)
    :precondition (and (accepted ?o) (asks ?o ?i))
    :effect (and (not (accepted ?o)) (shipped ?o)
                 (decrease (reserved ?i) (quantity ?o)) (decrease (stock ?i) (quantity ?o))))

  ; shield: frozen
  (:action deliver
    :parameters (?i - item)
    :precondition (due ?i)
    :effect (and (not (due ?i)) (increase (stock ?i) (pallet ?i)))))
