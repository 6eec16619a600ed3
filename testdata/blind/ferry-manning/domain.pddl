(define (domain ferry-manning)
  (:requirements :adl :fluents)
  (:types vessel sailor)
  (:predicates (aboard ?s - sailor ?v - vessel) (leave-due ?s - sailor) (ashore ?s - sailor) (in-service ?v - vessel) (off-season))
  (:functions (crew ?v - vessel) (min-crew ?v - vessel))

  (:action enter-service
    :parameters (?v - vessel)
    :precondition (and (not (in-service ?v)) (>= (crew ?v) (min-crew ?v)))
    :effect (and (in-service ?v)))

  (:action lay-up
    :parameters (?v - vessel)
    :precondition (and (in-service ?v) (off-season))
    :effect (and (not (in-service ?v))))

  (:action grant-leave
    :parameters (?s - sailor ?v - vessel)
    :precondition (and (aboard ?s ?v) (leave-due ?s) (or (not (in-service ?v)) (>= (crew ?v) (min-crew ?v))))
    :effect (and (not (aboard ?s ?v)) (not (leave-due ?s)) (ashore ?s) (decrease (crew ?v) 1)))

  ; shield: frozen
  (:action reports-back
    :parameters (?s - sailor ?v - vessel)
    :precondition (and (ashore ?s))
    :effect (and (not (ashore ?s)) (aboard ?s ?v) (increase (crew ?v) 1)))
)
