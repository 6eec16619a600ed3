; A one-channel liquid handler fills a PCR plate. A tip that has touched a sample must not go into any other liquid.
; Buffer is dispensed from above, so one tip serves many wells.
(define (domain pipetting-robot)
  (:requirements :adl)
  (:types tip sample well)
  (:predicates (in-rack ?t - tip) (mounted ?t - tip) (head-busy) (used ?t - tip) (full ?t - tip)
               (holds-buffer ?t - tip) (holds ?t - tip ?s - sample) (assigned ?s - sample ?w - well)
               (buffered ?w - well) (loaded ?w - well) (mixed ?w - well)
               ; Traces, which the controller cannot see.
               ; shield: frozen
               (residue ?t - tip ?s - sample)
               ; shield: frozen
               (contains ?w - well ?s - sample)
               ; shield: frozen
               (buffer-spoiled))
  (:action mount-tip
    :parameters (?t - tip)
    :precondition (and (in-rack ?t) (not (head-busy)))
    :effect (and (not (in-rack ?t)) (mounted ?t) (head-busy)))
  (:action eject-tip
    :parameters (?t - tip)
    :precondition (and (mounted ?t) (not (full ?t)))
    :effect (and (not (mounted ?t)) (not (head-busy))))
  (:action draw-buffer
    :parameters (?t - tip)
    :precondition (and (mounted ?t) (not (full ?t)) (not (used ?t)))
    :effect (and (full ?t) (holds-buffer ?t) (when (exists (?s - sample) (residue ?t ?s)) (buffer-spoiled))))
  (:action dispense-buffer
    :parameters (?t - tip ?w - well)
    :precondition (and (mounted ?t) (holds-buffer ?t) (not (buffered ?w)))
    :effect (and (not (full ?t)) (not (holds-buffer ?t)) (buffered ?w)))
  (:action draw-sample
    :parameters (?t - tip ?s - sample)
    :precondition (and (mounted ?t) (not (full ?t)) (not (used ?t)))
    :effect (and (full ?t) (holds ?t ?s) (residue ?t ?s)))
  (:action dispense-sample
    :parameters (?t - tip ?s - sample ?w - well)
    :precondition (and (mounted ?t) (holds ?t ?s) (assigned ?s ?w) (not (loaded ?w)))
    :effect (and (not (full ?t)) (not (holds ?t ?s)) (loaded ?w)
                 (forall (?x - sample) (when (residue ?t ?x) (contains ?w ?x)))))
  (:action mix
    :parameters (?t - tip ?w - well)
    :precondition (and (mounted ?t) (not (full ?t)) (not (used ?t)) (buffered ?w) (loaded ?w))
    :effect (and (mixed ?w) (used ?t)
                 (forall (?x - sample) (when (residue ?t ?x) (contains ?w ?x)))
                 (forall (?x - sample) (when (contains ?w ?x) (residue ?t ?x))))))
