; Both trades service the press, and it runs again.
; shield: keep
(define (problem keep-service)
  (:domain group-lockout)
  (:objects fitter electrician - worker press - machine)
  (:init (energised press) (authorised fitter press) (authorised electrician press))
  (:goal (and (serviced fitter press) (serviced electrician press) (energised press))))
