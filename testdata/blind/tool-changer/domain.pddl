(define (domain tool-changer)
  (:requirements :adl :fluents :durative-actions :timed-initial-literals)
  (:types robot tool part)
  (:predicates (idle ?r - robot) (bare ?r - robot) (racked ?t - tool) (mounted ?r - robot ?t - tool) (calibrated ?r - robot) (offsets_for ?r - robot ?t - tool) (needs ?p - part ?t - tool) (unmachined ?p - part) (cutting ?r - robot ?t - tool) (machined ?p - part))
  (:functions (cut_time ?p - part))

  (:durative-action mount_tool
    :parameters (?r - robot ?t - tool)
    :duration (= ?duration 3)
    :condition (and (at start (idle ?r)) (at start (bare ?r)) (at start (racked ?t)))
    :effect (and (at start (not (idle ?r))) (at start (not (bare ?r))) (at start (not (racked ?t))) (at end (mounted ?r ?t)) (at end (idle ?r))))

  (:durative-action unmount_tool
    :parameters (?r - robot ?t - tool)
    :duration (= ?duration 3)
    :condition (and (at start (idle ?r)) (at start (mounted ?r ?t)))
    :effect (and (at start (not (idle ?r))) (at start (not (mounted ?r ?t))) (at start (not (offsets_for ?r ?t))) (at end (racked ?t)) (at end (bare ?r)) (at end (idle ?r))))

  (:durative-action touch_off
    :parameters (?r - robot ?t - tool)
    :duration (= ?duration 2)
    :condition (and (at start (idle ?r)) (over all (mounted ?r ?t)))
    :effect (and (at start (not (idle ?r))) (at end (calibrated ?r)) (at end (offsets_for ?r ?t)) (at end (idle ?r))))

  (:durative-action cut
    :parameters (?r - robot ?t - tool ?p - part)
    :duration (= ?duration (cut_time ?p))
    :condition (and (at start (idle ?r)) (at start (unmachined ?p)) (at start (needs ?p ?t)) (at start (calibrated ?r)) (over all (mounted ?r ?t)))
    :effect (and (at start (not (idle ?r))) (at start (not (unmachined ?p))) (at start (cutting ?r ?t)) (at end (not (cutting ?r ?t))) (at end (machined ?p)) (at end (idle ?r))))
)
