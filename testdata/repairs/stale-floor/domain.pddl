(define (domain lift)
  (:requirements :strips :typing :durative-actions :numeric-fluents :negative-preconditions
                 :existential-preconditions :equality)
  (:types car floor)
  (:predicates (car_at ?c - car ?f - floor) (next ?a ?b - floor) (closed ?c - car) (stopped ?c - car)
               (served ?f - floor))
  (:functions (ride_time ?c - car))

  (:durative-action move
    :parameters (?c - car ?from ?to - floor)
    :duration (= ?duration (ride_time ?c))
    :condition (and (at start (car_at ?c ?from))
                    (at start (stopped ?c))
                    (over all (next ?from ?to))
                    (over all (closed ?c)))
    :effect (and (at start (not (stopped ?c)))
                 (at end (stopped ?c))
                 (at end (car_at ?c ?to))))

  (:durative-action serve
    :parameters (?c - car ?f - floor)
    :duration (= ?duration 3)
    :condition (and (at start (closed ?c)) (over all (car_at ?c ?f)))
    :effect (and (at start (not (closed ?c))) (at end (closed ?c)) (at end (served ?f)))))
