; shield: keep
(define (problem satellite-recorder-keep-exact-fit-no-pass)
  (:domain satellite-recorder)
  (:objects sat - satellite t1 t2 - target)
  (:init (camera_free sat) (radio_free sat) (wanted t1) (wanted t2) (= (stored sat) 0) (= (memory sat) 64) (= (size t1) 40) (= (size t2) 24) (= (exposure sat) 9))
  (:goal (and (imaged t1) (imaged t2))))
