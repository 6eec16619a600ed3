; The dam can be filmed.
; shield: keep
(define (problem drone-battery-keep)
  (:domain survey)
  (:objects d - drone pad mast dam - place)
  (:init (at d pad) (home pad) (= (battery d) 100) (= (full d) 100) (route pad mast)
         (route mast pad) (= (cost pad mast) 30) (= (cost mast pad) 30) (route mast dam)
         (route dam mast) (= (cost mast dam) 25) (= (cost dam mast) 25) (= (way-back pad) 0)
         (= (way-back mast) 30) (= (way-back dam) 40))
  (:goal (and (filmed dam) (at d pad))))
