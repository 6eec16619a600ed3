; A hierarchy of roles. Whoever holds a role holds those below it, and may lend some of them to a colleague.
(define (domain roles)
  (:requirements :adl :derived-predicates)
  (:types user role team record)
  (:predicates (assigned ?u - user ?r - role) (above ?senior ?junior - role) (holds ?u - user ?r - role)
               (lendable ?r - role) (in-team ?u - user ?t - team) (contractor ?u - user) (suspended ?u - user)
               (grants ?r - role ?x - record) (restricted ?x - record) (opened ?u - user ?x - record))
  (:derived (holds ?u - user ?r - role)
    (or (assigned ?u ?r) (exists (?s - role) (and (above ?s ?r) (holds ?u ?s)))))
  (:action delegate
    :parameters (?from ?to - user ?r - role ?t - team)
    :precondition (and (holds ?from ?r) (lendable ?r) (in-team ?from ?t) (in-team ?to ?t) (not (suspended ?from)))
    :effect (assigned ?to ?r))
  (:action suspend
    :parameters (?u - user)
    :precondition (not (suspended ?u))
    :effect (and (suspended ?u) (forall (?r - role) (not (assigned ?u ?r)))))
  ; shield: frozen
  (:action open-record
    :parameters (?u - user ?r - role ?x - record)
    :precondition (and (holds ?u ?r) (grants ?r ?x) (not (suspended ?u)))
    :effect (opened ?u ?x)))
