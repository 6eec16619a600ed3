; A crew of three on two machines.
; shield: flaw
(define (problem flaw-crew)
  (:domain group-lockout)
  (:objects fitter electrician oiler - worker press mixer - machine)
  (:init (energised press) (energised mixer) (authorised fitter press) (authorised fitter mixer)
         (authorised electrician press) (authorised electrician mixer) (authorised oiler press) (authorised oiler mixer))
  (:goal (exists (?w - worker ?m - machine) (and (inside ?w ?m) (energised ?m)))))
