(define (domain milk-pasteuriser)
  (:requirements :adl :fluents)
  (:types vat)
  (:predicates (raw ?v - vat) (heated ?v - vat) (chilled ?v - vat) (certified ?v - vat) (bottled ?v - vat))
  (:functions (temp ?v - vat) (peak ?v - vat) (safe-temp ?v - vat) (max-temp ?v - vat) (step ?v - vat))

  (:action heat
    :parameters (?v - vat)
    :precondition (and (raw ?v) (<= (+ (temp ?v) (step ?v)) (max-temp ?v)))
    :effect (and (heated ?v) (increase (temp ?v) (step ?v)) (assign (peak ?v) (+ (temp ?v) (step ?v)))))

  (:action chill
    :parameters (?v - vat)
    :precondition (and (raw ?v) (heated ?v))
    :effect (and (not (raw ?v)) (chilled ?v) (assign (temp ?v) 4)))

  (:action certify
    :parameters (?v - vat)
    :precondition (and (chilled ?v) (<= (temp ?v) 6))
    :effect (and (certified ?v)))

  (:action bottle
    :parameters (?v - vat)
    :precondition (and (certified ?v))
    :effect (and (bottled ?v)))
)
