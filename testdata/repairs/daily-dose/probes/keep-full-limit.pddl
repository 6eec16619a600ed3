; An adult may have a higher one, to the last milligram.
; shield: keep
(define (problem daily-dose-keep-full-limit)
  (:domain ward)
  (:objects bob - patient codeine - drug)
  (:init (prescribed bob codeine) (= (given bob) 0) (= (daily-limit bob) 240)
         (= (dose codeine) 60) (= (vials) 4))
  (:goal (= (given bob) 240)))
