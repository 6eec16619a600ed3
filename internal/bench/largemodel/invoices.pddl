; Any clerk of an office may enter its invoices, and a signer other than that clerk approves them.
(define (domain invoices)
  (:requirements :adl)
  (:types clerk invoice office)
  (:predicates (works-in ?c - clerk ?o - office) (billed-to ?i - invoice ?o - office) (signer ?c - clerk)
               (urgent ?i - invoice) (entered ?i - invoice) (entered-by ?i - invoice ?c - clerk)
               (approved ?i - invoice) (approved-by ?i - invoice ?c - clerk) (paid ?i - invoice))
  (:action enter
    :parameters (?c - clerk ?i - invoice ?o - office)
    :precondition (and (works-in ?c ?o) (billed-to ?i ?o) (not (entered ?i)))
    :effect (and (entered ?i) (entered-by ?i ?c)))
  (:action approve
    :parameters (?c - clerk ?i - invoice)
    :precondition (and (signer ?c) (entered ?i) (not (entered-by ?i ?c)))
    :effect (and (approved ?i) (approved-by ?i ?c)))
  (:action rush
    :parameters (?c - clerk ?i - invoice)
    :precondition (and (signer ?c) (urgent ?i) (entered ?i))
    :effect (and (approved ?i) (approved-by ?i ?c)))
  (:action pay
    :parameters (?i - invoice)
    :precondition (and (approved ?i) (not (paid ?i)))
    :effect (paid ?i)))
