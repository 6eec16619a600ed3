; A vaccine wholesaler. Goods from outside are sold only after quality control has read their logger.
; Transfers between depots stay in our own cold chain and need no new inspection.
(define (domain cold-chain-returns)
  (:requirements :adl)
  (:types box depot customer)
  (:predicates (inbound ?b - box ?d - depot) (stocked ?b - box ?d - depot) (released ?b - box) (in-transfer ?b - box ?d - depot)
               (has-lab ?d - depot) (serves ?d - depot ?c - customer) (with ?b - box ?c - customer) (credited ?b - box ?c - customer)
               (scrapped ?b - box)
               ; Only the laboratory can read a logger.
               ; shield: frozen
               (spoiled ?b - box)
               ; shield: frozen
               (shipped-spoiled ?b - box))
  (:action book-delivery
    :parameters (?b - box ?d - depot)
    :precondition (inbound ?b ?d)
    :effect (and (not (inbound ?b ?d)) (stocked ?b ?d)))
  ; shield: frozen
  (:action inspect
    :parameters (?b - box ?d - depot)
    :precondition (and (stocked ?b ?d) (has-lab ?d))
    :effect (and (when (not (spoiled ?b)) (released ?b)) (when (spoiled ?b) (and (not (stocked ?b ?d)) (scrapped ?b)))))
  (:action send-transfer
    :parameters (?b - box ?from ?to - depot)
    :precondition (and (stocked ?b ?from) (released ?b) (not (= ?from ?to)))
    :effect (and (not (stocked ?b ?from)) (not (released ?b)) (in-transfer ?b ?to)))
  (:action book-transfer
    :parameters (?b - box ?d - depot)
    :precondition (in-transfer ?b ?d)
    :effect (and (not (in-transfer ?b ?d)) (stocked ?b ?d) (released ?b)))
  (:action ship
    :parameters (?b - box ?d - depot ?c - customer)
    :precondition (and (stocked ?b ?d) (released ?b) (serves ?d ?c))
    :effect (and (not (stocked ?b ?d)) (not (released ?b)) (with ?b ?c) (when (spoiled ?b) (shipped-spoiled ?b))))
  ; shield: frozen
  (:action fridge-fails
    :parameters (?b - box ?c - customer)
    :precondition (with ?b ?c)
    :effect (spoiled ?b))
  (:action book-return
    :parameters (?b - box ?c - customer ?d - depot)
    :precondition (with ?b ?c)
    :effect (and (not (with ?b ?c)) (credited ?b ?c) (stocked ?b ?d) (released ?b))))
