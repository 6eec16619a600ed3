; Rules for assigning roles, given as facts. Flaw: a user is both payer and auditor, or an intern is the head.
; shield: many worker newcomer
(define (problem admin-ladder-flaw)
  (:domain admin-ladder)
  (:objects boss worker newcomer - user head staff intern clerk payer trainee auditor lead - role)
  (:init (has boss head) (has worker staff) (has newcomer intern)
         (assigns head staff trainee clerk) (assigns head staff clerk trainee)
         (assigns lead clerk auditor payer) (assigns lead trainee head auditor)
         (assigns head staff intern lead) (assigns head lead intern head)
         (revokes head lead) (revokes lead payer) (revokes lead auditor))
  (:goal (exists (?u - user) (or (and (has ?u payer) (has ?u auditor)) (and (has ?u intern) (has ?u head))))))
