; A DHCP client for embedded devices. After a loss of link it resumes the lease in its file, even if the server is down.
; The client is ours; the server and its tables are not.
(define (domain dhcp-lease)
  (:requirements :adl)
  (:types client address)
  (:predicates (link-up ?c - client) (configured ?c - client) (using ?c - client ?a - address) (saved ?c - client ?a - address)
               (ack ?c - client ?a - address) (gave-back ?c - client ?a - address)
               ; shield: frozen
               (server-up)
               ; shield: frozen
               (free ?a - address)
               ; shield: frozen
               (leased ?c - client ?a - address))
  ; shield: frozen
  (:action grant
    :parameters (?c - client ?a - address)
    :precondition (and (server-up) (link-up ?c) (free ?a) (forall (?b - address) (not (leased ?c ?b))))
    :effect (and (not (free ?a)) (leased ?c ?a) (ack ?c ?a)))
  (:action bind
    :parameters (?c - client ?a - address)
    :precondition (and (link-up ?c) (ack ?c ?a) (not (configured ?c)))
    :effect (and (not (ack ?c ?a)) (configured ?c) (using ?c ?a) (saved ?c ?a)))
  (:action release
    :parameters (?c - client ?a - address)
    :precondition (and (server-up) (link-up ?c) (using ?c ?a))
    :effect (and (not (using ?c ?a)) (not (configured ?c)) (gave-back ?c ?a) (not (leased ?c ?a)) (free ?a)))
  (:action resume
    :parameters (?c - client ?a - address)
    :precondition (and (link-up ?c) (saved ?c ?a) (not (configured ?c)))
    :effect (and (configured ?c) (using ?c ?a)))
  ; shield: frozen
  (:action lose-link
    :parameters (?c - client)
    :precondition (link-up ?c)
    :effect (and (not (link-up ?c)) (not (configured ?c)) (forall (?a - address) (not (using ?c ?a)))))
  ; shield: frozen
  (:action regain-link
    :parameters (?c - client)
    :precondition (not (link-up ?c))
    :effect (link-up ?c))
  ; Both sides know when a lease ends.
  ; shield: frozen
  (:action expire
    :parameters (?c - client ?a - address)
    :precondition (and (leased ?c ?a) (not (link-up ?c)))
    :effect (and (not (leased ?c ?a)) (not (ack ?c ?a)) (not (saved ?c ?a)) (free ?a))))
