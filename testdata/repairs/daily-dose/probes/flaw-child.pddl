; A child has a lower limit.
; shield: flaw
(define (problem daily-dose-flaw-child)
  (:domain ward)
  (:objects tim - patient codeine - drug)
  (:init (prescribed tim codeine) (= (given tim) 0) (= (daily-limit tim) 19.9)
         (= (dose codeine) 10) (= (vials) 4))
  (:goal (> (given tim) 19.9)))
