(define (domain uv-disinfection)
  (:requirements :adl :fluents :durative-actions :timed-initial-literals)
  (:types robot room person)
  (:predicates (robot_at ?r - robot ?a - room) (idle ?r - robot) (person_at ?p - person ?a - room) (door ?a ?b - room) (lamp_on ?a - room) (disinfected ?a - room))
  (:functions (dose_time ?a - room))

  (:durative-action move
    :parameters (?r - robot ?a ?b - room)
    :duration (= ?duration 3)
    :condition (and (at start (idle ?r)) (at start (robot_at ?r ?a)) (at start (door ?a ?b)))
    :effect (and (at start (not (idle ?r))) (at start (not (robot_at ?r ?a))) (at end (robot_at ?r ?b)) (at end (idle ?r))))

  (:durative-action disinfect
    :parameters (?r - robot ?a - room)
    :duration (= ?duration (dose_time ?a))
    :condition (and (at start (idle ?r)) (over all (robot_at ?r ?a)) (at start (forall (?p - person) (not (person_at ?p ?a)))))
    :effect (and (at start (not (idle ?r))) (at start (lamp_on ?a)) (at end (not (lamp_on ?a))) (at end (idle ?r)) (at end (disinfected ?a))))

  ; shield: frozen
  (:durative-action person_walks
    :parameters (?p - person ?a ?b - room)
    :duration (= ?duration 2)
    :condition (and (at start (person_at ?p ?a)) (at start (door ?a ?b)))
    :effect (and (at start (not (person_at ?p ?a))) (at end (person_at ?p ?b))))
)
