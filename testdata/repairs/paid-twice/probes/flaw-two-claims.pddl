; Neither claim is paid twice.
; shield: flaw
(define (problem paid-twice-flaw-two-claims)
  (:domain expenses)
  (:objects a b - claim)
  (:init (= (funds) 9) (filed a) (= (amount a) 1) (= (paid a) 0) (filed b) (= (amount b) 2.5)
         (= (paid b) 0))
  (:goal (exists (?c - claim) (> (paid ?c) (amount ?c)))))
