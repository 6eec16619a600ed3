; Three floors are served.
; shield: keep
(define (problem stale-floor-keep-round-trip)
  (:domain lift)
  (:objects lift - car ground top roof - floor)
  (:init (car_at lift ground) (closed lift) (stopped lift) (next ground top) (next top ground)
         (= (ride_time lift) 1) (next top roof) (next roof top))
  (:goal (and (served roof) (served top) (served ground) (car_at lift ground))))
