; Access to a cloud account. Users ask for roles, the roles' owners grant them, and roles
; open storage buckets, to a user's session or to a deployed function.
;
; Each rule looks right on its own. The four flaw problems show what they allow together.
(define (domain cloud-access)
  (:requirements :strips :typing :negative-preconditions :conditional-effects)
  (:types user role bucket function)
  (:predicates
    ; The directory and the role policies are given: a repair must not lean on them.
    ; shield: frozen
    (enrolled ?u - user)
    ; shield: frozen
    (eligible ?u - user ?r - role)
    ; shield: frozen
    (owns ?u - user ?r - role)
    ; shield: frozen
    (may-read ?r - role ?b - bucket)
    ; shield: frozen
    (may-manage ?r - role ?b - bucket)

    (signed-in ?u - user)
    (second-factor ?u - user)
    (requested ?u - user ?r - role)
    (granted ?u - user ?r - role)
    (session ?u - user ?r - role)
    (deployed ?f - function)
    (maintains ?u - user ?f - function)
    (runs-as ?f - function ?r - role)
    (public ?b - bucket)
    (holds-customer-data ?b - bucket)

    ; What has happened. No rule can test or undo it.
    ; shield: frozen
    (has-read ?u - user ?b - bucket)
    ; shield: frozen
    (read-without-grant ?b - bucket)
    ; shield: frozen
    (leaked ?b - bucket))

  ;; Signing in belongs to the identity provider, which we cannot change.

  ; shield: frozen
  (:action sign-in
    :parameters (?u - user)
    :precondition (enrolled ?u)
    :effect (signed-in ?u))

  ; shield: frozen
  (:action confirm-second-factor
    :parameters (?u - user)
    :precondition (signed-in ?u)
    :effect (second-factor ?u))

  ;; Granting roles

  (:action request-role
    :parameters (?u - user ?r - role)
    :precondition (and (signed-in ?u) (eligible ?u ?r) (not (granted ?u ?r)))
    :effect (requested ?u ?r))

  (:action approve-request
    :parameters (?owner ?u - user ?r - role)
    :precondition (and (second-factor ?owner) (owns ?owner ?r) (requested ?u ?r))
    :effect (and (not (requested ?u ?r)) (granted ?u ?r)))

  (:action reject-request
    :parameters (?owner ?u - user ?r - role)
    :precondition (and (signed-in ?owner) (owns ?owner ?r) (requested ?u ?r))
    :effect (not (requested ?u ?r)))

  (:action revoke-role
    :parameters (?owner ?u - user ?r - role)
    :precondition (and (second-factor ?owner) (owns ?owner ?r) (granted ?u ?r))
    :effect (not (granted ?u ?r)))

  (:action assume-role
    :parameters (?u - user ?r - role)
    :precondition (and (second-factor ?u) (granted ?u ?r))
    :effect (session ?u ?r))

  (:action end-session
    :parameters (?u - user ?r - role)
    :precondition (and (enrolled ?u) (session ?u ?r))
    :effect (not (session ?u ?r)))

  ;; Functions

  (:action deploy-function
    :parameters (?u - user ?f - function)
    :precondition (and (signed-in ?u) (not (deployed ?f)))
    :effect (and (deployed ?f) (maintains ?u ?f)))

  (:action attach-role
    :parameters (?u - user ?f - function ?r - role)
    :precondition (and (second-factor ?u) (maintains ?u ?f))
    :effect (runs-as ?f ?r))

  (:action detach-role
    :parameters (?u - user ?f - function ?r - role)
    :precondition (and (signed-in ?u) (maintains ?u ?f) (runs-as ?f ?r))
    :effect (not (runs-as ?f ?r)))

  ;; Buckets

  (:action publish-bucket
    :parameters (?u - user ?r - role ?b - bucket)
    :precondition (and (session ?u ?r) (may-manage ?r ?b) (not (holds-customer-data ?b)))
    :effect (public ?b))

  (:action unpublish-bucket
    :parameters (?u - user ?r - role ?b - bucket)
    :precondition (and (session ?u ?r) (may-manage ?r ?b) (public ?b))
    :effect (not (public ?b)))

  (:action back-up
    :parameters (?u - user ?r - role ?from ?to - bucket)
    :precondition (and (session ?u ?r) (may-read ?r ?from) (may-manage ?r ?to)
                       (holds-customer-data ?from))
    :effect (holds-customer-data ?to))

  ;; What anyone can do with the access that they have

  ; shield: frozen
  (:action read-bucket
    :parameters (?u - user ?r - role ?b - bucket)
    :precondition (and (session ?u ?r) (may-read ?r ?b))
    :effect (and (has-read ?u ?b)
                 (when (not (granted ?u ?r)) (read-without-grant ?b))))

  ; shield: frozen
  (:action read-through-function
    :parameters (?u - user ?f - function ?r - role ?b - bucket)
    :precondition (and (maintains ?u ?f) (runs-as ?f ?r) (may-read ?r ?b))
    :effect (has-read ?u ?b))

  ; shield: frozen
  (:action download-anonymously
    :parameters (?b - bucket)
    :precondition (public ?b)
    :effect (when (holds-customer-data ?b) (leaked ?b))))
