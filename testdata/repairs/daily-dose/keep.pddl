; Two doses a day are fine.
; shield: keep
(define (problem daily-dose-keep)
  (:domain ward)
  (:objects ann - patient morphine - drug)
  (:init (prescribed ann morphine) (= (given ann) 0) (= (daily-limit ann) 60)
         (= (dose morphine) 25) (= (vials) 6))
  (:goal (= (given ann) 50)))
