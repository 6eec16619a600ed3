; A job that needs only one of the crew ends with a restart.
; shield: keep
(define (problem keep-one-trade)
  (:domain group-lockout)
  (:objects fitter electrician oiler - worker press mixer - machine)
  (:init (energised press) (energised mixer) (authorised fitter press) (authorised fitter mixer)
         (authorised electrician press) (authorised electrician mixer) (authorised oiler press) (authorised oiler mixer))
  (:goal (and (serviced oiler press) (energised press) (not (serviced fitter press)) (not (serviced electrician press)))))
