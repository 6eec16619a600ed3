; An approved, green pull request gets one more commit and is merged with it.
; shield: keep
(define (problem keep-follow-up)
  (:domain merge-gate)
  (:objects dev rev1 rev2 - user pr1 - request c1 c2 - commit)
  (:init (author dev pr1) (maintainer rev1) (maintainer rev2) (open pr1) (head pr1 c1) (parent c1 c2) (passes c1) (passes c2)
         (green pr1) (approved rev1 pr1) (was-read c1))
  (:goal (on-main c2)))
