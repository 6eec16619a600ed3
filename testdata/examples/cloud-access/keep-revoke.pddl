; The role of a locked account can be revoked while its session is still open.
; shield: keep
(define (problem keep-revoke)
  (:domain cloud-access)
  (:objects dev olga - user billing - role)
  (:init (enrolled olga) (owns olga billing)
         (granted dev billing) (session dev billing))
  (:goal (not (granted dev billing))))
