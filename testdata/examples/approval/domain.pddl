; A bank approves an application or escalates it, and must never do both.
; The running example of "Planning Task Shielding" (Pozanco, Totis, Morales and Borrajo).
(define (domain approval)
  (:requirements :strips)
  (:predicates (documents_submitted) (application_complete) (granted_approval)
               (escalated) (client_concerns) (safe_client))

  (:action submit_application
    :parameters ()
    :precondition (documents_submitted)
    :effect (and (application_complete) (not (documents_submitted))))

  (:action direct_approval
    :parameters ()
    :precondition (application_complete)
    :effect (granted_approval))

  (:action escalation
    :parameters ()
    :precondition (and (application_complete) (client_concerns))
    :effect (escalated)))
