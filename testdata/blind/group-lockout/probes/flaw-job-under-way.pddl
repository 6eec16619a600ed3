; The fitter has finished and the electrician is still inside.
; shield: flaw
(define (problem flaw-job-under-way)
  (:domain group-lockout)
  (:objects fitter electrician - worker press - machine)
  (:init (authorised fitter press) (authorised electrician press) (serviced fitter press) (padlock electrician press)
         (inside electrician press))
  (:goal (exists (?w - worker ?m - machine) (and (inside ?w ?m) (energised ?m)))))
