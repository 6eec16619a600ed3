; Two claims take all the funds.
; shield: keep
(define (problem paid-twice-keep-last-funds)
  (:domain expenses)
  (:objects a b - claim)
  (:init (= (funds) 3.5) (filed a) (= (amount a) 1) (= (paid a) 0) (filed b) (= (amount b) 2.5)
         (= (paid b) 0))
  (:goal (= (funds) 0)))
