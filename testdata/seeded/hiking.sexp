(:domain-file ../public/seeded/hiking/domain.pddl)
(:problem-file ../public/seeded/hiking/keep.pddl)
(:goal (or
  ; A person, a car or a tent is in two places.
  (exists (?x - person ?a ?b - place) (and (not (= ?a ?b)) (at_person ?x ?a) (at_person ?x ?b)))
  (exists (?x - car ?a ?b - place) (and (not (= ?a ?b)) (at_car ?x ?a) (at_car ?x ?b)))
  (exists (?x - tent ?a ?b - place) (and (not (= ?a ?b)) (at_tent ?x ?a) (at_tent ?x ?b)))
  ; A tent is up and down.
  (exists (?t - tent) (and (up ?t) (down ?t)))
  ; A couple's walk has got to two places.
  (exists (?c - couple ?a ?b - place) (and (not (= ?a ?b)) (walked ?c ?a) (walked ?c ?b)))))
