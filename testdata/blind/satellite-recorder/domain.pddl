(define (domain satellite-recorder)
  (:requirements :adl :fluents :durative-actions :timed-initial-literals)
  (:types satellite target)
  (:predicates (camera_free ?s - satellite) (radio_free ?s - satellite) (calibrated ?s - satellite) (wanted ?t - target) (imaged ?t - target) (on_board ?t - target ?s - satellite) (received ?t - target) (station_visible))
  (:functions (stored ?s - satellite) (memory ?s - satellite) (exposure ?s - satellite) (size ?t - target))

  (:durative-action calibrate
    :parameters (?s - satellite)
    :duration (= ?duration 2)
    :condition (and (at start (camera_free ?s)) (at start (not (calibrated ?s))))
    :effect (and (at start (not (camera_free ?s))) (at end (camera_free ?s)) (at end (calibrated ?s))))

  (:durative-action take_image
    :parameters (?s - satellite ?t - target)
    :duration (= ?duration (exposure ?s))
    :condition (and (at start (camera_free ?s)) (at start (wanted ?t)) (over all (calibrated ?s)) (at start (< (stored ?s) (memory ?s))))
    :effect (and (at start (not (camera_free ?s))) (at start (not (wanted ?t))) (at end (increase (stored ?s) (size ?t))) (at end (camera_free ?s)) (at end (imaged ?t)) (at end (on_board ?t ?s))))

  (:durative-action downlink
    :parameters (?s - satellite ?t - target)
    :duration (= ?duration 6)
    :condition (and (at start (radio_free ?s)) (at start (on_board ?t ?s)) (over all (station_visible)))
    :effect (and (at start (not (radio_free ?s))) (at start (not (on_board ?t ?s))) (at end (radio_free ?s)) (at end (received ?t)) (at end (decrease (stored ?s) (size ?t)))))
)
