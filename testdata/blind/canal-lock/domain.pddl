; A self-service canal lock, with a gate and a sluice at each end. Water must never have a way straight through.
(define (domain canal-lock)
  (:requirements :adl)
  (:types lock end reach boat)
  (:constants upper lower - end)
  (:predicates (opposite ?s ?o - end) (borders ?l - lock ?s - end ?r - reach)
               (gate-open ?l - lock ?s - end) (sluice-open ?l - lock ?s - end) (level-with ?l - lock ?s - end)
               ; The controller has no boat detector.
               ; shield: frozen
               (afloat ?b - boat ?r - reach)
               ; shield: frozen
               (in-chamber ?b - boat ?l - lock))
  (:action open-gate
    :parameters (?l - lock ?s ?o - end)
    :precondition (and (opposite ?s ?o) (level-with ?l ?s) (not (gate-open ?l ?o)))
    :effect (gate-open ?l ?s))
  (:action close-gate
    :parameters (?l - lock ?s - end)
    :precondition (gate-open ?l ?s)
    :effect (not (gate-open ?l ?s)))
  (:action open-sluice
    :parameters (?l - lock ?s ?o - end)
    :precondition (and (opposite ?s ?o) (not (sluice-open ?l ?s)))
    :effect (sluice-open ?l ?s))
  (:action close-sluice
    :parameters (?l - lock ?s - end)
    :precondition (sluice-open ?l ?s)
    :effect (not (sluice-open ?l ?s)))
  ; shield: frozen
  (:action water-settles
    :parameters (?l - lock ?s ?o - end)
    :precondition (and (opposite ?s ?o) (sluice-open ?l ?s) (not (sluice-open ?l ?o)) (not (gate-open ?l ?o)))
    :effect (and (level-with ?l ?s) (not (level-with ?l ?o))))
  ; shield: frozen
  (:action sail-in
    :parameters (?b - boat ?l - lock ?s - end ?r - reach)
    :precondition (and (afloat ?b ?r) (borders ?l ?s ?r) (gate-open ?l ?s))
    :effect (and (not (afloat ?b ?r)) (in-chamber ?b ?l)))
  ; shield: frozen
  (:action sail-out
    :parameters (?b - boat ?l - lock ?s - end ?r - reach)
    :precondition (and (in-chamber ?b ?l) (borders ?l ?s ?r) (gate-open ?l ?s))
    :effect (and (not (in-chamber ?b ?l)) (afloat ?b ?r))))
