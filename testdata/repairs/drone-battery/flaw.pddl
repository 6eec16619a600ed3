; Back at the mast with 20 left, the drone is recalled.
; shield: flaw
(define (problem drone-battery-flaw)
  (:domain survey)
  (:objects d - drone pad mast dam - place)
  (:init (at d pad) (home pad) (= (battery d) 100) (= (full d) 100) (route pad mast)
         (route mast pad) (= (cost pad mast) 30) (= (cost mast pad) 30) (route mast dam)
         (route dam mast) (= (cost mast dam) 25) (= (cost dam mast) 25) (= (way-back pad) 0)
         (= (way-back mast) 30) (= (way-back dam) 40))
  (:goal (exists (?d - drone) (< (battery ?d) 0))))
