; Lockout and tagout. Everybody who goes behind a machine's guard first hangs a personal padlock on its isolator.
(define (domain group-lockout)
  (:requirements :adl)
  (:types worker machine)
  (:predicates (energised ?m - machine) (authorised ?w - worker ?m - machine) (padlock ?w - worker ?m - machine)
               (serviced ?w - worker ?m - machine)
               ; There is no sensor behind the guard.
               ; shield: frozen
               (inside ?w - worker ?m - machine))
  (:action isolate
    :parameters (?w - worker ?m - machine)
    :precondition (and (authorised ?w ?m) (energised ?m))
    :effect (not (energised ?m)))
  (:action hang-padlock
    :parameters (?w - worker ?m - machine)
    :precondition (and (authorised ?w ?m) (not (energised ?m)))
    :effect (padlock ?w ?m))
  ; shield: frozen
  (:action go-in
    :parameters (?w - worker ?m - machine)
    :precondition (and (padlock ?w ?m) (forall (?n - machine) (not (inside ?w ?n))))
    :effect (inside ?w ?m))
  ; shield: frozen
  (:action service
    :parameters (?w - worker ?m - machine)
    :precondition (inside ?w ?m)
    :effect (serviced ?w ?m))
  ; shield: frozen
  (:action come-out
    :parameters (?w - worker ?m - machine)
    :precondition (inside ?w ?m)
    :effect (not (inside ?w ?m)))
  (:action remove-padlock
    :parameters (?w - worker ?m - machine)
    :precondition (and (padlock ?w ?m) (not (inside ?w ?m)))
    :effect (not (padlock ?w ?m)))
  (:action energise
    :parameters (?w - worker ?m - machine)
    :precondition (and (authorised ?w ?m) (not (energised ?m)) (not (padlock ?w ?m)))
    :effect (energised ?m)))
