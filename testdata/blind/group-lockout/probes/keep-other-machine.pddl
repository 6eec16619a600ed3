; The press restarts while work on the mixer goes on.
; shield: keep
(define (problem keep-other-machine)
  (:domain group-lockout)
  (:objects fitter electrician - worker press mixer - machine)
  (:init (authorised fitter press) (authorised electrician mixer) (padlock fitter press) (inside fitter press)
         (padlock electrician mixer) (inside electrician mixer))
  (:goal (and (energised press) (serviced fitter press) (inside electrician mixer) (not (serviced electrician mixer)))))
