; Flaw: a forged report is published. The proof needs that there is an auditor at all.
; shield: many clerk aud r
(define (problem every-auditor-flaw)
  (:domain every-auditor)
  (:objects clerk aud - staff r - report)
  (:init (auditor aud))
  (:goal (exists (?r - report) (and (forged ?r) (published ?r)))))
