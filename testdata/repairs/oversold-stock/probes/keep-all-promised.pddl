; Two open promises take the stock exactly.
; shield: keep
(define (problem oversold-stock-keep-all-promised)
  (:domain warehouse)
  (:objects rope - item a b - order)
  (:init (= (stock rope) 3) (= (reserved rope) 0) (= (pallet rope) 50) (open a) (open b)
         (asks a rope) (asks b rope) (= (quantity a) 1) (= (quantity b) 2))
  (:goal (and (accepted a) (accepted b))))
