; shield: flaw
(define (problem satellite-recorder-flaw-one-over)
  (:domain satellite-recorder)
  (:objects sat - satellite t1 t2 - target)
  (:init (camera_free sat) (radio_free sat) (wanted t1) (wanted t2) (= (stored sat) 0) (= (memory sat) 64) (= (size t1) 40) (= (size t2) 25) (= (exposure sat) 1) (at 20 (station_visible)) (at 40 (not (station_visible))))
  (:goal (exists (?s - satellite) (> (stored ?s) (memory ?s)))))
