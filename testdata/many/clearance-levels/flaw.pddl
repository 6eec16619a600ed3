; No reading up and no writing down. Flaw: the guest, who is named in the goal, learns of a secret document.
; shield: many guest officer leaflet memo plan
(define (problem clearance-levels-flaw)
  (:domain clearance-levels)
  (:objects guest officer - subject leaflet memo plan - document public internal secret - level)
  (:init (at-most public public) (at-most public internal) (at-most public secret)
         (at-most internal internal) (at-most internal secret) (at-most secret secret)
         (clearance guest internal) (clearance officer secret)
         (label leaflet public) (label memo internal) (label plan secret))
  (:goal (exists (?d - document) (and (label ?d secret) (remembers guest ?d)))))
