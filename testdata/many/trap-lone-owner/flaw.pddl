; Three guests can take over a room with no owner present, and only one owner may leave.
; No size with equally many of each shows the flaw.
; shield: many owner guest
(define (problem trap-lone-owner-flaw)
  (:domain trap-lone-owner)
  (:objects owner - owner guest - guest)
  (:init)
  (:goal (taken-over)))
