(:domain-file ipc/depot/domain.pddl)
(:problem-file ipc/depot/p01.pddl)
(:goal (or
  ; A crate or a truck is in two places.
  (exists (?x ?a ?b) (and (not (= ?a ?b)) (at ?x ?a) (at ?x ?b)))
  (exists (?x ?a ?b) (and (not (= ?a ?b)) (in ?x ?a) (in ?x ?b)))
  (exists (?x ?place ?vehicle) (and (at ?x ?place) (in ?x ?vehicle)))
  (exists (?c ?a ?b) (and (not (= ?a ?b)) (on ?c ?a) (on ?c ?b)))
  (exists (?c ?a ?b) (and (not (= ?a ?b)) (lifting ?a ?c) (lifting ?b ?c)))
  (exists (?h ?c ?x) (and (lifting ?h ?c) (or (at ?c ?x) (in ?c ?x) (on ?c ?x))))
  ; A hoist lifts two crates, or lifts one and is available.
  (exists (?h ?a ?b) (and (not (= ?a ?b)) (lifting ?h ?a) (lifting ?h ?b)))
  (exists (?h ?c) (and (lifting ?h ?c) (available ?h)))
  ; Two crates are on one surface, or a covered surface is clear.
  (exists (?s ?a ?b) (and (not (= ?a ?b)) (on ?a ?s) (on ?b ?s)))
  (exists (?c ?s) (and (on ?c ?s) (clear ?s)))))
