; An image is deleted and its own layer freed while two others stay published.
; shield: keep
(define (problem keep-sweep-while-serving)
  (:domain registry-gc)
  (:objects v1 v2 v3 - image base app1 app2 app3 - layer)
  (:init (uses v1 base) (uses v1 app1) (uses v2 base) (uses v2 app2) (uses v3 base) (uses v3 app2) (uses v3 app3)
         (published v1) (published v2) (stored base) (stored app1) (stored app2) (published v3) (stored app3) (obsolete v3))
  (:goal (and (not (stored app3)) (published v1) (published v2))))
