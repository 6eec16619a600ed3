; Any number of trains on a fixed ring of ten blocks. Flaw: two share a block.
; shield: many t
(define (problem ring-signals-flaw)
  (:domain ring-signals)
  (:objects t - train b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 - block)
  (:init (parked t) (entry b0) (entry b5) (next b0 b1) (next b1 b2) (next b2 b3) (next b3 b4) (next b4 b5)
         (next b5 b6) (next b6 b7) (next b7 b8) (next b8 b9) (next b9 b0))
  (:goal (exists (?s ?t - train ?b - block) (and (not (= ?s ?t)) (on ?s ?b) (on ?t ?b)))))
