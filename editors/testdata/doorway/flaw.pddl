; The door closes on the robot.
; shield: flaw
(define (problem crushed)
  (:domain doorway)
  (:objects rover - robot gate - door)
  (:init (outside rover) (shut gate) (at 5 (closing-time)))
  (:goal (and (passing rover gate) (not (open gate)))))
