; The last request of the quota is served, and more in all.
; shield: keep
(define (problem rate-limit-keep-whole-quota)
  (:domain gateway)
  (:objects a - client)
  (:init (= (used a) 0) (= (quota a) 5) (= (burst a) 1) (key a) (= (total-served) 0))
  (:goal (and (= (used a) 5) (> (total-served) 7))))
