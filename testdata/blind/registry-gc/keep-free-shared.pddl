; When both images are gone, their shared layer is freed.
; shield: keep
(define (problem keep-free-shared)
  (:domain registry-gc)
  (:objects v1 v2 - image base app1 app2 - layer)
  (:init (uses v1 base) (uses v1 app1) (uses v2 base) (uses v2 app2) (published v1) (published v2) (stored base)
         (stored app1) (stored app2) (obsolete v1) (obsolete v2))
  (:goal (not (stored base))))
