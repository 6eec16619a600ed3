; Samples take turns on benches. A toxic one may taint its bench, which only some benches are wiped of afterwards.
(define (domain laboratory)
  (:requirements :adl)
  (:types sample bench room)
  (:predicates (waiting ?s - sample) (sent-to ?s - sample ?r - room) (toxic ?s - sample) (done ?s - sample) (spoilt ?s - sample)
               (stands-in ?b - bench ?r - room) (free ?b - bench) (wiped ?b - bench) (tainted ?b - bench) (on ?s - sample ?b - bench))
  (:action place
    :parameters (?s - sample ?b - bench ?r - room)
    :precondition (and (waiting ?s) (sent-to ?s ?r) (stands-in ?b ?r) (free ?b))
    :effect (and (not (waiting ?s)) (not (free ?b)) (on ?s ?b)))
  (:action clear
    :parameters (?s - sample ?b - bench)
    :precondition (on ?s ?b)
    :effect (and (not (on ?s ?b)) (free ?b) (done ?s) (when (wiped ?b) (not (tainted ?b)))))
  ; shield: frozen
  (:action leak
    :parameters (?s - sample ?b - bench)
    :precondition (and (on ?s ?b) (toxic ?s))
    :effect (tainted ?b))
  ; shield: frozen
  (:action spoil
    :parameters (?s - sample ?b - bench)
    :precondition (and (on ?s ?b) (tainted ?b))
    :effect (spoilt ?s)))
