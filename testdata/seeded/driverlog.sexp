(:domain-file ipc/driverlog/domain.pddl)
(:problem-file ipc/driverlog/p01.pddl)
(:goal (or
  ; A package, a truck or a driver is in two places.
  (exists (?x ?a ?b) (and (not (= ?a ?b)) (at ?x ?a) (at ?x ?b)))
  (exists (?x ?a ?b) (and (not (= ?a ?b)) (in ?x ?a) (in ?x ?b)))
  (exists (?x ?place ?vehicle) (and (at ?x ?place) (in ?x ?vehicle)))
  (exists (?d ?a ?b) (and (not (= ?a ?b)) (driving ?d ?a) (driving ?d ?b)))
  (exists (?d ?t ?place) (and (driving ?d ?t) (at ?d ?place)))
  ; A truck has two drivers, or has one and is empty.
  (exists (?t ?a ?b) (and (not (= ?a ?b)) (driving ?a ?t) (driving ?b ?t)))
  (exists (?d ?t) (and (driving ?d ?t) (empty ?t)))))
