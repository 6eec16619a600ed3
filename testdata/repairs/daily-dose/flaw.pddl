; The third dose of a day makes 75.
; shield: flaw
(define (problem daily-dose-flaw)
  (:domain ward)
  (:objects ann - patient morphine - drug)
  (:init (prescribed ann morphine) (= (given ann) 0) (= (daily-limit ann) 60)
         (= (dose morphine) 25) (= (vials) 6))
  (:goal (> (given ann) 60)))
