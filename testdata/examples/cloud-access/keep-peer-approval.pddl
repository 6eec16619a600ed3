; Two owners who have both asked for the admin role approve each other.
; shield: keep
(define (problem keep-peer-approval)
  (:domain cloud-access)
  (:objects olga omar - user admin - role)
  (:init (enrolled olga) (owns olga admin) (requested olga admin)
         (enrolled omar) (owns omar admin) (requested omar admin))
  (:goal (and (granted olga admin) (granted omar admin))))
