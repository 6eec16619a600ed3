; Two approvals are already in, and two more commits follow.
; shield: flaw
(define (problem flaw-two-approvals)
  (:domain merge-gate)
  (:objects dev rev1 rev2 - user pr1 - request c1 c2 c3 - commit)
  (:init (author dev pr1) (maintainer rev1) (maintainer rev2) (open pr1) (head pr1 c1) (parent c1 c2) (parent c2 c3)
         (passes c1) (passes c2) (passes c3) (green pr1) (approved rev1 pr1) (approved rev2 pr1) (was-read c1))
  (:goal (exists (?c - commit) (and (on-main ?c) (not (was-read ?c))))))
