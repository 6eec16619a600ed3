; A machine that was only switched off is switched on again.
; shield: keep
(define (problem keep-no-work)
  (:domain group-lockout)
  (:objects fitter electrician - worker press - machine)
  (:init (authorised fitter press) (authorised electrician press))
  (:goal (and (energised press) (not (serviced fitter press)) (not (serviced electrician press)))))
