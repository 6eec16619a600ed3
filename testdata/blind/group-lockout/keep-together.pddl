; Both trades work inside at once.
; shield: keep
(define (problem keep-together)
  (:domain group-lockout)
  (:objects fitter electrician - worker press - machine)
  (:init (energised press) (authorised fitter press) (authorised electrician press))
  (:goal (and (inside fitter press) (inside electrician press))))
