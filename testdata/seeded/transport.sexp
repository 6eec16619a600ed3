(:domain-file ipc/transport-opt08-strips/domain.pddl)
(:problem-file ipc/transport-opt08-strips/p01.pddl)
(:goal (or
  ; A package or a vehicle is in two places.
  (exists (?x - locatable ?a ?b - location) (and (not (= ?a ?b)) (at ?x ?a) (at ?x ?b)))
  (exists (?p - package ?a ?b - vehicle) (and (not (= ?a ?b)) (in ?p ?a) (in ?p ?b)))
  (exists (?p - package ?l - location ?v - vehicle) (and (at ?p ?l) (in ?p ?v)))
  ; A vehicle has two capacities.
  (exists (?v - vehicle ?a ?b - capacity-number) (and (not (= ?a ?b)) (capacity ?v ?a) (capacity ?v ?b)))))
