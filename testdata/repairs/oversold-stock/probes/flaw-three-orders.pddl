; Any two fit, and all three are half a unit too much.
; shield: flaw
(define (problem oversold-stock-flaw-three-orders)
  (:domain warehouse)
  (:objects rope - item a b c - order)
  (:init (= (stock rope) 90) (= (reserved rope) 0) (= (pallet rope) 1) (open a) (open b) (open c)
         (asks a rope) (asks b rope) (asks c rope) (= (quantity a) 30) (= (quantity b) 30)
         (= (quantity c) 30.5))
  (:goal (exists (?i - item) (> (reserved ?i) (stock ?i)))))
