; The network of a water works. The vendor allows no patches, so the firewall's rules are all that we can change.
(define (domain plant-firewall)
  (:requirements :adl)
  (:types host zone service)
  (:constants modbus - service)
  (:predicates (in ?h - host ?z - zone) (listens ?h - host ?s - service) (unpatched ?h - host ?s - service)
               ; shield: editable
               (permit ?from ?to - zone ?s - service)
               (reads-mail ?h - host) (desk ?h - host) (remote-login ?s - service)
               (link ?a ?b - host ?s - service) (engineer-on ?h - host) (tuned ?h - host) (owned ?h - host) (sabotaged ?h - host))
  ; shield: frozen
  (:action connect
    :parameters (?a ?b - host ?s - service)
    :precondition (and (listens ?b ?s) (not (= ?a ?b))
                       (exists (?from ?to - zone) (and (in ?a ?from) (in ?b ?to) (or (= ?from ?to) (permit ?from ?to ?s)))))
    :effect (link ?a ?b ?s))
  ; A remote login needs a hardware token, which the intruder lacks.
  ; shield: frozen
  (:action log-in
    :parameters (?a ?b - host ?s - service)
    :precondition (and (or (desk ?a) (engineer-on ?a)) (link ?a ?b ?s) (remote-login ?s))
    :effect (engineer-on ?b))
  ; shield: frozen
  (:action tune
    :parameters (?a ?b - host)
    :precondition (and (engineer-on ?a) (link ?a ?b modbus))
    :effect (tuned ?b))
  ; shield: frozen
  (:action phish
    :parameters (?h - host)
    :precondition (reads-mail ?h)
    :effect (owned ?h))
  ; shield: frozen
  (:action take-over
    :parameters (?a ?b - host ?s - service)
    :precondition (and (owned ?a) (link ?a ?b ?s) (unpatched ?b ?s))
    :effect (owned ?b))
  ; shield: frozen
  (:action sabotage
    :parameters (?a ?b - host)
    :precondition (and (owned ?a) (link ?a ?b modbus))
    :effect (sabotaged ?b)))
