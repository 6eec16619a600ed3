; shield: keep
(define (problem gets-in)
  (:domain doorway)
  (:objects rover - robot gate - door)
  (:init (outside rover) (shut gate) (at 5 (closing-time)))
  (:goal (and (inside rover) (shut gate))))
