(define (domain ward-dose)
  (:requirements :adl :fluents)
  (:types patient dose)
  (:predicates (due ?d - dose ?p - patient) (released ?d - dose ?p - patient) (given ?d - dose) (charted ?d - dose) (open-order ?p - patient))
  (:functions (taken ?p - patient) (limit ?p - patient) (mg ?d - dose))

  (:action release
    :parameters (?d - dose ?p - patient)
    :precondition (and (due ?d ?p) (not (open-order ?p)) (<= (+ (taken ?p) (mg ?d)) (limit ?p)))
    :effect (and (not (due ?d ?p)) (released ?d ?p) (open-order ?p)))

  (:action administer
    :parameters (?d - dose ?p - patient)
    :precondition (and (released ?d ?p))
    :effect (and (given ?d) (not (open-order ?p)) (increase (taken ?p) (mg ?d))))

  (:action chart
    :parameters (?d - dose)
    :precondition (and (given ?d))
    :effect (and (charted ?d)))

  ; shield: frozen
  (:action patient-refuses
    :parameters (?d - dose ?p - patient)
    :precondition (and (released ?d ?p) (not (given ?d)))
    :effect (and (not (released ?d ?p)) (not (open-order ?p)) (due ?d ?p)))
)
