; After one move the car is on both floors.
; shield: flaw
(define (problem stale-floor-flaw)
  (:domain lift)
  (:objects lift - car ground top - floor)
  (:init (car_at lift ground) (closed lift) (stopped lift) (next ground top) (next top ground)
         (= (ride_time lift) 4))
  (:goal (exists (?c - car ?a ?b - floor) (and (not (= ?a ?b)) (car_at ?c ?a) (car_at ?c ?b)))))
