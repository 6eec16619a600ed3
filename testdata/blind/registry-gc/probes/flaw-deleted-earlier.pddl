; The old image was deleted before the new one is pushed.
; shield: flaw
(define (problem flaw-deleted-earlier)
  (:domain registry-gc)
  (:objects v1 v2 - image base app1 app2 - layer)
  (:init (uses v1 base) (uses v1 app1) (uses v2 base) (uses v2 app2) (deleted v1) (obsolete v1) (stored base) (stored app1)
         (built v2))
  (:goal (exists (?i - image ?l - layer) (and (published ?i) (uses ?i ?l) (not (stored ?l))))))
