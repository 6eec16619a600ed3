(:domain-file ipc/zenotravel/domain.pddl)
; This is p02. In p01 nobody needs to travel.
(:problem-file ../public/seeded/zenotravel/keep.pddl)
(:goal (or
  ; A person or an aircraft is in two places.
  (exists (?x ?a ?b) (and (not (= ?a ?b)) (at ?x ?a) (at ?x ?b)))
  (exists (?x ?a ?b) (and (not (= ?a ?b)) (in ?x ?a) (in ?x ?b)))
  (exists (?x ?place ?vehicle) (and (at ?x ?place) (in ?x ?vehicle)))
  ; An aircraft has two fuel levels.
  (exists (?x ?a ?b) (and (not (= ?a ?b)) (fuel-level ?x ?a) (fuel-level ?x ?b)))))
