; The top is served, and the car comes back.
; shield: keep
(define (problem stale-floor-keep)
  (:domain lift)
  (:objects lift - car ground top - floor)
  (:init (car_at lift ground) (closed lift) (stopped lift) (next ground top) (next top ground)
         (= (ride_time lift) 4))
  (:goal (and (served top) (car_at lift ground))))
