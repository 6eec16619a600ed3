; A pull request is merged as first written.
; shield: keep
(define (problem keep-merge)
  (:domain merge-gate)
  (:objects dev rev1 rev2 - user pr1 - request c1 c2 - commit)
  (:init (author dev pr1) (maintainer rev1) (maintainer rev2) (draft pr1) (head pr1 c1) (parent c1 c2) (passes c1)
         (passes c2))
  (:goal (on-main c1)))
