; An approval can still be revoked.
; shield: keep
(define (problem paid-twice-keep-revoke)
  (:domain expenses)
  (:objects a - claim)
  (:init (= (funds) 1) (filed a) (= (amount a) 1) (= (paid a) 0))
  (:goal (rejected a)))
