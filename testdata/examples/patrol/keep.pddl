; The robot patrols the store, and comes back.
; shield: keep
(define (problem keep)
  (:domain patrol)
  (:objects r2 - robot corridor store - waypoint store_door - door)
  (:init (robot_at r2 corridor) (robot_available r2) (door_closed store_door)
         (connects store_door corridor store) (connects store_door store corridor))
  (:goal (and (patrolled store) (robot_at r2 corridor))))
