(define (domain charging)
  (:requirements :strips :typing :durative-actions :numeric-fluents :negative-preconditions
                 :existential-preconditions :equality)
  (:types robot dock)
  (:predicates (idle ?r - robot) (free ?d - dock) (docked ?r - robot ?d - dock) (charged ?r - robot))
  (:functions (charge_time ?r - robot))

  (:durative-action dock
    :parameters (?r - robot ?d - dock)
    :duration (= ?duration 2)
    :condition (and (at start (idle ?r)) (at start (free ?d)))
    :effect (and (at start (not (idle ?r)))
                 (at end (not (free ?d)))
                 (at end (docked ?r ?d))))

  (:durative-action charge
    :parameters (?r - robot ?d - dock)
    :duration (= ?duration (charge_time ?r))
    :condition (over all (docked ?r ?d))
    :effect (at end (charged ?r)))

  (:durative-action undock
    :parameters (?r - robot ?d - dock)
    :duration (= ?duration 1)
    :condition (at start (docked ?r ?d))
    :effect (and (at start (not (docked ?r ?d)))
                 (at end (free ?d))
                 (at end (idle ?r)))))
