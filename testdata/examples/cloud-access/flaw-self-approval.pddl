; The only owner of the admin role gets it with nobody else's consent.
; shield: flaw
(define (problem flaw-self-approval)
  (:domain cloud-access)
  (:objects olga dev - user admin - role)
  (:init (enrolled olga) (enrolled dev)
         (owns olga admin) (eligible olga admin))
  (:goal (granted olga admin)))
