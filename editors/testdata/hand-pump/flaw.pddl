; The cistern runs over.
; shield: flaw
(define (problem overflow)
  (:domain hand-pump)
  (:init (= (litres) 0) (= (capacity) 1000))
  (:goal (> (litres) (capacity))))
