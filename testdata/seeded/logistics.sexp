(:domain-file ipc/logistics00/domain.pddl)
(:problem-file ipc/logistics00/probLOGISTICS-4-0.pddl)
(:goal (or
  ; A package or a vehicle is in two places.
  (exists (?x ?a ?b) (and (not (= ?a ?b)) (at ?x ?a) (at ?x ?b)))
  (exists (?x ?a ?b) (and (not (= ?a ?b)) (in ?x ?a) (in ?x ?b)))
  (exists (?x ?place ?vehicle) (and (at ?x ?place) (in ?x ?vehicle)))))
