; The new version is published and pulled, and the old version's own layer is freed.
; shield: keep
(define (problem keep-upgrade)
  (:domain registry-gc)
  (:objects v1 v2 - image base app1 app2 - layer)
  (:init (uses v1 base) (uses v1 app1) (uses v2 base) (uses v2 app2) (published v1) (obsolete v1) (stored base) (stored app1)
         (built v2))
  (:goal (and (published v2) (pulled v2) (deleted v1) (not (stored app1)))))
