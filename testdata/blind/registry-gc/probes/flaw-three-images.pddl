; Three images share layers in different ways, and any of them may be deleted.
; shield: flaw
(define (problem flaw-three-images)
  (:domain registry-gc)
  (:objects v1 v2 v3 - image base app1 app2 app3 - layer)
  (:init (uses v1 base) (uses v1 app1) (uses v2 base) (uses v2 app2) (uses v3 base) (uses v3 app2) (uses v3 app3)
         (published v1) (published v2) (stored base) (stored app1) (stored app2) (published v3) (stored app3) (obsolete v1)
         (obsolete v2) (obsolete v3))
  (:goal (exists (?i - image ?l - layer) (and (published ?i) (uses ?i ?l) (not (stored ?l))))))
