; The tests fail, are mended, and are broken again.
; shield: flaw
(define (problem flaw-third-commit-fails)
  (:domain merge-gate)
  (:objects dev rev1 rev2 - user pr1 - request c1 c2 c3 - commit)
  (:init (author dev pr1) (maintainer rev1) (maintainer rev2) (draft pr1) (head pr1 c1) (parent c1 c2) (parent c2 c3)
         (passes c2))
  (:goal (exists (?c - commit) (and (on-main ?c) (not (passes ?c))))))
