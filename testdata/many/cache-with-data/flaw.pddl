; The directory protocol with values. Flaw: a cache, or memory while nobody may write, holds a stale value.
; shield: many c other
(define (problem cache-with-data-flaw)
  (:domain cache-with-data)
  (:objects c - cache zero other - value)
  (:init (latest zero) (in-memory zero))
  (:goal (exists (?v - value)
    (and (not (latest ?v))
         (or (and (not (write-out)) (in-memory ?v))
             (exists (?c - cache) (and (or (reader ?c) (writer ?c)) (cached ?c ?v))))))))
