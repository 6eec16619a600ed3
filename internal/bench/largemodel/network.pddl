; An intruder moves from host to host. Traffic follows links and tunnels over any number of hops.
(define (domain network)
  (:requirements :adl :derived-predicates)
  (:types host key)
  (:predicates (link ?a ?b - host) (tunnel ?a ?b - host) (reaches ?a ?b - host) (gateway ?h - host)
               (internal ?h - host) (vulnerable ?h - host) (patched ?h - host) (owned ?h - host)
               (stores ?h - host ?k - key) (accepts ?h - host ?k - key) (stolen ?k - key))
  (:derived (reaches ?a ?b - host)
    (or (link ?a ?b) (tunnel ?a ?b)
        (exists (?via - host) (and (or (link ?a ?via) (tunnel ?a ?via)) (reaches ?via ?b)))))
  (:action open-tunnel
    :parameters (?a ?b - host)
    :precondition (and (gateway ?a) (gateway ?b) (not (= ?a ?b)))
    :effect (tunnel ?a ?b))
  (:action patch
    :parameters (?h - host)
    :precondition (vulnerable ?h)
    :effect (patched ?h))
  ; shield: frozen
  (:action exploit
    :parameters (?from ?to - host)
    :precondition (and (owned ?from) (reaches ?from ?to) (vulnerable ?to) (not (patched ?to)))
    :effect (and (owned ?to) (forall (?k - key) (when (stores ?to ?k) (stolen ?k)))))
  ; shield: frozen
  (:action log-in
    :parameters (?from ?to - host ?k - key)
    :precondition (and (owned ?from) (reaches ?from ?to) (stolen ?k) (accepts ?to ?k))
    :effect (owned ?to)))
