; One client may make two requests, and another none.
; shield: flaw
(define (problem rate-limit-flaw-small-quota)
  (:domain gateway)
  (:objects a b - client)
  (:init (= (used a) 0) (= (quota a) 2) (= (burst a) 9) (key a) (= (used b) 0) (= (quota b) 0)
         (= (burst b) 9) (key b) (= (total-served) 0))
  (:goal (exists (?c - client) (> (used ?c) (quota ?c)))))
