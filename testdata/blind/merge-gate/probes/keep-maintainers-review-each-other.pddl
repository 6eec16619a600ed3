; Two maintainers each get a follow-up commit merged.
; shield: keep
(define (problem keep-maintainers-review-each-other)
  (:domain merge-gate)
  (:objects rev1 rev2 - user pr1 pr2 - request c1 c2 d1 d2 - commit)
  (:init (maintainer rev1) (maintainer rev2) (author rev1 pr1) (author rev2 pr2) (draft pr1) (draft pr2) (head pr1 c1)
         (head pr2 d1) (parent c1 c2) (parent d1 d2) (passes c2) (passes d2))
  (:goal (and (on-main c2) (on-main d2))))
