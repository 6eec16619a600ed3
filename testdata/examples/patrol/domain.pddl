; A patrol robot with durative actions, written as for PlanSys2. It checks that a door is
; open only as it sets off. The door is frozen: no repair may change what it does.
(define (domain patrol)
  (:requirements :strips :typing :durative-actions :negative-preconditions :existential-preconditions)
  (:types robot waypoint door)
  (:predicates (robot_at ?r - robot ?w - waypoint)
               (robot_available ?r - robot)
               (connects ?d - door ?from ?to - waypoint)
               (door_open ?d - door)
               (door_closed ?d - door)
               (crossing ?r - robot ?d - door)
               (patrolled ?w - waypoint))

  (:durative-action open_door
    :parameters (?d - door)
    :duration (= ?duration 2)
    :condition (and
      (at start (door_closed ?d)))
    :effect (and
      (at start (not (door_closed ?d)))
      (at end (door_open ?d))))

  (:durative-action move
    :parameters (?r - robot ?d - door ?from ?to - waypoint)
    :duration (= ?duration 5)
    :condition (and
      (at start (robot_available ?r))
      (at start (robot_at ?r ?from))
      (at start (door_open ?d))
      (over all (connects ?d ?from ?to)))
    :effect (and
      (at start (not (robot_available ?r)))
      (at start (not (robot_at ?r ?from)))
      (at start (crossing ?r ?d))
      (at end (not (crossing ?r ?d)))
      (at end (robot_at ?r ?to))
      (at end (robot_available ?r))))

  (:durative-action patrol
    :parameters (?r - robot ?w - waypoint)
    :duration (= ?duration 3)
    :condition (and
      (at start (robot_available ?r))
      (over all (robot_at ?r ?w)))
    :effect (and
      (at start (not (robot_available ?r)))
      (at end (robot_available ?r))
      (at end (patrolled ?w))))

  ; shield: frozen
  (:durative-action door_closes
    :parameters (?d - door)
    :duration (= ?duration 2)
    :condition (and
      (at start (door_open ?d)))
    :effect (and
      (at start (not (door_open ?d)))
      (at end (door_closed ?d)))))
