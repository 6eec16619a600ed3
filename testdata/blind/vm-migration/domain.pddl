(define (domain vm-migration)
  (:requirements :adl :fluents)
  (:types host vm)
  (:predicates (online ?h - host) (pending ?v - vm) (runs ?v - vm ?h - host) (patched ?h - host))
  (:functions (ram ?h - host) (system ?h - host) (used ?h - host) (size ?v - vm))

  (:action place
    :parameters (?v - vm ?h - host)
    :precondition (and (pending ?v) (online ?h) (<= (+ (used ?h) (size ?v)) (- (ram ?h) (system ?h))))
    :effect (and (not (pending ?v)) (runs ?v ?h) (increase (used ?h) (size ?v))))

  (:action migrate
    :parameters (?v - vm ?from ?to - host)
    :precondition (and (runs ?v ?from) (online ?to) (not (= ?from ?to)) (<= (+ (used ?to) (size ?v)) (ram ?to)))
    :effect (and (not (runs ?v ?from)) (runs ?v ?to) (decrease (used ?from) (size ?v)) (increase (used ?to) (size ?v))))

  (:action patch
    :parameters (?h - host)
    :precondition (and (online ?h) (= (used ?h) 0))
    :effect (and (patched ?h)))

  ; shield: frozen
  (:action tenant-stops
    :parameters (?v - vm ?h - host)
    :precondition (and (runs ?v ?h) (patched ?h))
    :effect (and (not (runs ?v ?h)) (decrease (used ?h) (size ?v))))
)
