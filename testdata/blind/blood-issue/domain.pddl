; A hospital blood bank. Units are crossmatched against the patient's sample; O negative may go out without waiting for that.
(define (domain blood-issue)
  (:requirements :adl)
  (:types unit patient)
  (:predicates (in-fridge ?u - unit) (o-negative ?u - unit) (admitted ?p - patient) (ordered ?p - patient) (sampled ?p - patient)
               (analyser-up) (crossmatched ?u - unit ?p - patient) (issued ?u - unit ?p - patient) (returned ?u - unit)
               (transfused ?u - unit ?p - patient)
               ; Biology: only a crossmatch reveals it.
               ; shield: frozen
               (compatible ?u - unit ?p - patient)
               ; shield: frozen
               (reaction ?p - patient))
  ; shield: frozen
  (:action order-blood
    :parameters (?p - patient)
    :precondition (admitted ?p)
    :effect (ordered ?p))
  (:action draw-sample
    :parameters (?p - patient)
    :precondition (ordered ?p)
    :effect (sampled ?p))
  (:action crossmatch
    :parameters (?u - unit ?p - patient)
    :precondition (and (analyser-up) (sampled ?p) (in-fridge ?u))
    :effect (when (compatible ?u ?p) (crossmatched ?u ?p)))
  (:action issue
    :parameters (?u - unit ?p - patient)
    :precondition (and (in-fridge ?u) (ordered ?p))
    :effect (and (not (in-fridge ?u)) (issued ?u ?p)))
  (:action take-back
    :parameters (?u - unit ?p - patient)
    :precondition (issued ?u ?p)
    :effect (and (not (issued ?u ?p)) (in-fridge ?u) (returned ?u)))
  ; The ward hangs what it is sent.
  ; shield: frozen
  (:action transfuse
    :parameters (?u - unit ?p - patient)
    :precondition (issued ?u ?p)
    :effect (and (not (issued ?u ?p)) (transfused ?u ?p) (when (not (compatible ?u ?p)) (reaction ?p)))))
