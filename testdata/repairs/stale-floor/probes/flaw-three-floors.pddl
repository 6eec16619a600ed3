; A third floor.
; shield: flaw
(define (problem stale-floor-flaw-three-floors)
  (:domain lift)
  (:objects lift - car ground top roof - floor)
  (:init (car_at lift ground) (closed lift) (stopped lift) (next ground top) (next top ground)
         (= (ride_time lift) 1) (next top roof) (next roof top))
  (:goal (exists (?c - car ?a ?b - floor) (and (not (= ?a ?b)) (car_at ?c ?a) (car_at ?c ?b)))))
