(define (domain venue)
  (:requirements :strips :typing :numeric-fluents :negative-preconditions :existential-preconditions)
  (:types hall group)
  (:predicates (outside ?g - group) (sits ?g - group ?h - hall) (stands ?g - group ?h - hall))
  (:functions (seated ?h - hall) (standing ?h - hall) (seats ?h - hall) (fire-limit ?h - hall) (size ?g - group))

  (:action seat
    :parameters (?g - group ?h - hall)
    :precondition (and (outside ?g) (<= (+ (seated ?h) (size ?g)) (seats ?h)))
    :effect (and (not (outside ?g)) (sits ?g ?h) (increase (seated ?h) (size ?g))))

  (:action admit
    :parameters (?g - group ?h - hall)
    :precondition (and (outside ?g) (< (standing ?h) (fire-limit ?h)))
    :effect (and (not (outside ?g)) (stands ?g ?h) (increase (standing ?h) (size ?g))))

  ; shield: frozen
  (:action leave
    :parameters (?g - group ?h - hall)
    :precondition (stands ?g ?h)
    :effect (and (not (stands ?g ?h)) (outside ?g) (decrease (standing ?h) (size ?g)))))
