; The press has power while somebody is inside.
; shield: flaw
(define (problem flaw)
  (:domain group-lockout)
  (:objects fitter electrician - worker press - machine)
  (:init (energised press) (authorised fitter press) (authorised electrician press))
  (:goal (exists (?w - worker ?m - machine) (and (inside ?w ?m) (energised ?m)))))
