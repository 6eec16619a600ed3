; Someone who has left the directory loses their role while they are still signed in.
; shield: keep
(define (problem keep-revoke)
  (:domain cloud-access)
  (:objects dev olga - user billing - role)
  (:init (enrolled olga) (owns olga billing)
         (signed-in dev) (second-factor dev) (granted dev billing) (session dev billing))
  (:goal (not (granted dev billing))))
