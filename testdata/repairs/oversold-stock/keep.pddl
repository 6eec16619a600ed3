; With the delivery, both orders ship.
; shield: keep
(define (problem oversold-stock-keep)
  (:domain warehouse)
  (:objects bolts - item a b - order)
  (:init (= (stock bolts) 10) (= (reserved bolts) 0) (= (pallet bolts) 6) (due bolts) (open a)
         (open b) (asks a bolts) (asks b bolts) (= (quantity a) 7) (= (quantity b) 5))
  (:goal (and (shipped a) (shipped b))))
