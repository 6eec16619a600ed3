; A layer that was freed is uploaded again for a new image.
; shield: keep
(define (problem keep-push-after-sweep)
  (:domain registry-gc)
  (:objects v1 v2 - image base app1 app2 - layer)
  (:init (uses v1 base) (uses v1 app1) (uses v2 base) (uses v2 app2) (deleted v1) (obsolete v1) (built v2))
  (:goal (pulled v2)))
