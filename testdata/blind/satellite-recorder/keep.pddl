; shield: keep
(define (problem satellite-recorder-keep)
  (:domain satellite-recorder)
  (:objects sat - satellite t1 t2 - target)
  (:init (camera_free sat) (radio_free sat) (wanted t1) (wanted t2) (= (stored sat) 0) (= (memory sat) 100) (= (size t1) 70) (= (size t2) 50) (= (exposure sat) 5) (at 20 (station_visible)) (at 40 (not (station_visible))))
  (:goal (and (received t1) (received t2))))
