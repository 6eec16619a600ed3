; shield: flaw
(define (problem satellite-recorder-flaw-single-huge-image)
  (:domain satellite-recorder)
  (:objects sat - satellite t1 t2 - target)
  (:init (camera_free sat) (radio_free sat) (wanted t1) (wanted t2) (= (stored sat) 0) (= (memory sat) 30) (= (size t1) 31) (= (size t2) 2) (= (exposure sat) 3))
  (:goal (exists (?s - satellite) (> (stored ?s) (memory ?s)))))
