(define (domain weld-cell)
  (:requirements :strips :typing :durative-actions :numeric-fluents :negative-preconditions
                 :existential-preconditions :universal-preconditions)
  (:types robot worker seam)
  (:predicates (locked) (parked ?r - robot) (welding ?r - robot) (welded ?s - seam)
               (outside ?w - worker) (inside ?w - worker) (inspected ?s - seam))
  (:functions (weld_time ?r - robot))

  (:action lock
    :precondition (and (not (locked)) (forall (?w - worker) (outside ?w)))
    :effect (locked))

  (:action unlock
    :precondition (locked)
    :effect (not (locked)))

  (:durative-action weld
    :parameters (?r - robot ?s - seam)
    :duration (= ?duration (weld_time ?r))
    :condition (and (at start (parked ?r)) (at start (locked)))
    :effect (and (at start (not (parked ?r))) (at start (welding ?r))
                 (at end (not (welding ?r))) (at end (parked ?r)) (at end (welded ?s))))

  ; shield: frozen
  (:durative-action inspect
    :parameters (?w - worker ?s - seam)
    :duration (= ?duration 2)
    :condition (and (at start (outside ?w)) (at start (not (locked))) (at start (welded ?s)))
    :effect (and (at start (not (outside ?w))) (at start (inside ?w))
                 (at end (not (inside ?w))) (at end (outside ?w)) (at end (inspected ?s)))))
