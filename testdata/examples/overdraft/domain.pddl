; A current account with numbers. Funds are checked when a payment is approved, and
; not again when it is settled.
(define (domain current-account)
  (:requirements :strips :typing :fluents :negative-preconditions :existential-preconditions)
  (:types account payment)
  (:predicates (payer ?t - payment ?a - account) (requested ?t - payment) (approved ?t - payment)
               (settled ?t - payment) (wage-due ?a - account))
  (:functions (balance ?a - account) (amount ?t - payment) (wage ?a - account))

  (:action approve
    :parameters (?t - payment ?a - account)
    :precondition (and (requested ?t) (payer ?t ?a) (>= (balance ?a) (amount ?t)))
    :effect (and (not (requested ?t)) (approved ?t)))

  (:action settle
    :parameters (?t - payment ?a - account)
    :precondition (and (approved ?t) (payer ?t ?a))
    :effect (and (not (approved ?t)) (settled ?t) (decrease (balance ?a) (amount ?t))))

  (:action send-back
    :parameters (?t - payment)
    :precondition (approved ?t)
    :effect (and (not (approved ?t)) (requested ?t)))

  ; shield: frozen
  (:action wage-arrives
    :parameters (?a - account)
    :precondition (wage-due ?a)
    :effect (and (not (wage-due ?a)) (increase (balance ?a) (wage ?a)))))
