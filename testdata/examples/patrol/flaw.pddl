; A door closes on a robot.
; shield: flaw
(define (problem flaw)
  (:domain patrol)
  (:objects r2 - robot corridor store - waypoint store_door - door)
  (:init (robot_at r2 corridor) (robot_available r2) (door_closed store_door)
         (connects store_door corridor store) (connects store_door store corridor))
  (:goal (exists (?r - robot ?d - door) (and (crossing ?r ?d) (not (door_open ?d))))))
