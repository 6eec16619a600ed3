; The safety controller of a fenced welding robot. The gate stays locked while the robot works.
; Whoever goes in first hangs a padlock on the controller, and a trained worker inside may
; move the robot slowly to teach it.
;
; Only the controller can be reprogrammed. What people and physics do is frozen.
(define (domain robot-cell)
  (:requirements :strips :typing :negative-preconditions :existential-preconditions
                 :conditional-effects :derived-predicates)
  (:types worker cell part)
  (:predicates
    ; What the controller senses and sets.
    (gate-open ?c - cell)
    (gate-locked ?c - cell)
    (locked-out ?c - cell)
    (teach-mode ?c - cell)
    (full-speed ?c - cell)
    (running ?c - cell)
    (paused ?c - cell)
    (moving ?c - cell)
    (jammed ?c - cell)

    ; What its safety logic cannot read.
    ; shield: frozen
    (pendant-plugged-in ?c - cell)
    ; shield: frozen
    (inside ?w - worker ?c - cell)
    ; shield: frozen
    (padlock ?w - worker ?c - cell)
    ; shield: frozen
    (trained ?w - worker)
    ; shield: frozen
    (taught ?c - cell)
    ; shield: frozen
    (endangered ?w - worker)
    ; shield: frozen
    (loaded ?p - part ?c - cell)
    ; shield: frozen
    (welded ?p - part))

  (:derived (locked-out ?c - cell)
    (exists (?w - worker) (padlock ?w ?c)))

  ;; The controller

  ; shield: allow add-precondition
  (:action lock-gate
    :parameters (?c - cell)
    :precondition (not (gate-open ?c))
    :effect (gate-locked ?c))

  ; shield: allow add-precondition
  (:action unlock-gate
    :parameters (?c - cell)
    :precondition (and (gate-locked ?c) (not (running ?c)))
    :effect (not (gate-locked ?c)))

  (:action start-cycle
    :parameters (?c - cell)
    :precondition (and (gate-locked ?c) (not (locked-out ?c)) (not (teach-mode ?c))
                       (not (jammed ?c)) (not (paused ?c)))
    :effect (and (running ?c) (moving ?c)))

  ; Cuts the power. The arm coasts on for a while.
  (:action stop-cycle
    :parameters (?c - cell)
    :precondition (running ?c)
    :effect (not (running ?c)))

  (:action resume-cycle
    :parameters (?c - cell)
    :precondition (and (paused ?c) (gate-locked ?c) (not (teach-mode ?c)) (not (jammed ?c)))
    :effect (and (not (paused ?c)) (running ?c) (moving ?c)))

  (:action select-teach
    :parameters (?c - cell)
    :precondition (and (pendant-plugged-in ?c) (not (teach-mode ?c)) (not (moving ?c)))
    :effect (teach-mode ?c))

  (:action select-automatic
    :parameters (?c - cell)
    :precondition (and (teach-mode ?c) (not (moving ?c)))
    :effect (and (not (teach-mode ?c)) (full-speed ?c)))

  ;; The robot

  ; shield: frozen
  (:action weld
    :parameters (?p - part ?c - cell)
    :precondition (and (running ?c) (full-speed ?c) (taught ?c) (loaded ?p ?c))
    :effect (welded ?p))

  ; shield: frozen
  (:action jam
    :parameters (?c - cell)
    :precondition (running ?c)
    :effect (and (jammed ?c) (paused ?c) (not (running ?c))))

  ; shield: frozen
  (:action coast-to-rest
    :parameters (?c - cell)
    :precondition (and (moving ?c) (not (running ?c)))
    :effect (not (moving ?c)))

  ;; The workers

  ; shield: frozen
  (:action open-gate
    :parameters (?c - cell)
    :precondition (not (gate-locked ?c))
    :effect (gate-open ?c))

  ; shield: frozen
  (:action close-gate
    :parameters (?c - cell)
    :precondition (gate-open ?c)
    :effect (not (gate-open ?c)))

  ; shield: frozen
  (:action padlock-and-enter
    :parameters (?w - worker ?c - cell)
    :precondition (gate-open ?c)
    :effect (and (padlock ?w ?c) (inside ?w ?c)))

  ; shield: frozen
  (:action leave
    :parameters (?w - worker ?c - cell)
    :precondition (and (inside ?w ?c) (gate-open ?c))
    :effect (not (inside ?w ?c)))

  ; shield: frozen
  (:action remove-padlock
    :parameters (?w - worker ?c - cell)
    :precondition (and (padlock ?w ?c) (not (inside ?w ?c)))
    :effect (not (padlock ?w ?c)))

  ; shield: frozen
  (:action load-part
    :parameters (?w - worker ?p - part ?c - cell)
    :precondition (inside ?w ?c)
    :effect (loaded ?p ?c))

  ; shield: frozen
  (:action clear-jam
    :parameters (?w - worker ?c - cell)
    :precondition (and (inside ?w ?c) (jammed ?c))
    :effect (not (jammed ?c)))

  ; shield: frozen
  (:action teach
    :parameters (?w - worker ?c - cell)
    :precondition (and (inside ?w ?c) (trained ?w) (teach-mode ?c))
    :effect (and (moving ?c) (taught ?c)
                 (when (full-speed ?c) (endangered ?w)))))
