; A hand pump over a cistern. Its witness has 50,003 steps.
(define (domain hand-pump)
  (:requirements :fluents :negative-preconditions)
  (:predicates (primed) (handle-up))
  (:functions (litres) (capacity))

  (:action prime
    :parameters ()
    :precondition (not (primed))
    :effect (primed))

  (:action lift
    :parameters ()
    :precondition (and (primed) (not (handle-up)))
    :effect (handle-up))

  (:action press
    :parameters ()
    :precondition (handle-up)
    :effect (and (not (handle-up)) (increase (litres) 0.04))))
