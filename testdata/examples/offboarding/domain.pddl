; Someone who leaves the company must lose their access. What an intruder does is frozen:
; no repair may change it.
(define (domain offboarding)
  (:requirements :strips :typing :negative-preconditions :conditional-effects)
  (:types user resource)
  (:predicates (employed ?u - user) (granted ?u - user ?r - resource)
               (session ?u - user) (api-key ?u - user)
               (has-read ?u - user ?r - resource) (leaked ?r - resource))

  (:action log-in
    :parameters (?u - user)
    :precondition (employed ?u)
    :effect (session ?u))

  (:action create-key
    :parameters (?u - user)
    :precondition (session ?u)
    :effect (api-key ?u))

  (:action offboard
    :parameters (?u - user)
    :precondition (employed ?u)
    :effect (not (employed ?u)))

  ; shield: frozen
  (:action log-in-with-key
    :parameters (?u - user)
    :precondition (api-key ?u)
    :effect (session ?u))

  ; shield: frozen
  (:action read
    :parameters (?u - user ?r - resource)
    :precondition (and (session ?u) (granted ?u ?r))
    :effect (and (has-read ?u ?r)
                 (when (not (employed ?u)) (leaked ?r)))))
