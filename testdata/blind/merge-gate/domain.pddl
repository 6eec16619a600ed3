; Branch protection: a pull request is merged with a green check and the approval of a maintainer other than its author.
(define (domain merge-gate)
  (:requirements :adl)
  (:types user request commit)
  (:predicates (author ?u - user ?p - request) (maintainer ?u - user) (draft ?p - request) (open ?p - request) (merged ?p - request)
               (head ?p - request ?c - commit) (parent ?old ?new - commit)
               (approved ?u - user ?p - request) (green ?p - request) (on-main ?c - commit)
               ; Facts about the code itself, which the forge does not store.
               ; shield: frozen
               (passes ?c - commit)
               ; shield: frozen
               (was-read ?c - commit))
  (:action mark-ready
    :parameters (?u - user ?p - request)
    :precondition (and (author ?u ?p) (draft ?p))
    :effect (and (not (draft ?p)) (open ?p)))
  (:action push
    :parameters (?u - user ?p - request ?old ?new - commit)
    :precondition (and (author ?u ?p) (not (merged ?p)) (head ?p ?old) (parent ?old ?new))
    :effect (and (not (head ?p ?old)) (head ?p ?new)))
  ; shield: frozen
  (:action run-checks
    :parameters (?p - request ?c - commit)
    :precondition (and (open ?p) (head ?p ?c))
    :effect (and (when (passes ?c) (green ?p)) (when (not (passes ?c)) (not (green ?p)))))
  ; shield: frozen
  (:action approve
    :parameters (?u - user ?p - request ?c - commit)
    :precondition (and (maintainer ?u) (not (author ?u ?p)) (open ?p) (head ?p ?c))
    :effect (and (approved ?u ?p) (was-read ?c)))
  (:action merge
    :parameters (?p - request ?c - commit ?r - user)
    :precondition (and (open ?p) (head ?p ?c) (green ?p) (approved ?r ?p))
    :effect (and (not (open ?p)) (merged ?p) (on-main ?c))))
