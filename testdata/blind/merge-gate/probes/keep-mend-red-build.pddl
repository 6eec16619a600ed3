; An open pull request with failing tests is mended and merged, with one maintainer.
; shield: keep
(define (problem keep-mend-red-build)
  (:domain merge-gate)
  (:objects dev rev1 - user pr1 - request c1 c2 - commit)
  (:init (author dev pr1) (maintainer rev1) (open pr1) (head pr1 c1) (parent c1 c2) (passes c2))
  (:goal (on-main c2)))
