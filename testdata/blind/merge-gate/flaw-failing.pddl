; A commit that fails the tests is merged.
; shield: flaw
(define (problem flaw-failing)
  (:domain merge-gate)
  (:objects dev rev1 rev2 - user pr1 - request c1 c2 - commit)
  (:init (author dev pr1) (maintainer rev1) (maintainer rev2) (draft pr1) (head pr1 c1) (parent c1 c2) (passes c1))
  (:goal (exists (?c - commit) (and (on-main ?c) (not (passes ?c))))))
