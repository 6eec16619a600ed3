; A push to one pull request leaves another's approval and check alone; its reviewer has since stepped down.
; shield: keep
(define (problem keep-other-request)
  (:domain merge-gate)
  (:objects dev rev1 - user pr1 pr2 - request c1 c2 d1 - commit)
  (:init (author dev pr1) (author dev pr2) (open pr1) (open pr2) (head pr1 c1) (parent c1 c2) (head pr2 d1) (passes d1)
         (was-read d1) (approved rev1 pr2) (green pr2))
  (:goal (and (head pr1 c2) (approved rev1 pr2) (green pr2) (open pr2))))
