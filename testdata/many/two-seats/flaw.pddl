; A licence has two seats. Flaw: three users run the program.
; shield: many u
(define (problem two-seats-flaw)
  (:domain two-seats)
  (:objects u - user left right - seat)
  (:init (free left) (free right))
  (:goal (exists (?a ?b ?c - user)
    (and (not (= ?a ?b)) (not (= ?a ?c)) (not (= ?b ?c)) (running ?a) (running ?b) (running ?c)))))
