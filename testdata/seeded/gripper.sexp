(:domain-file ipc/gripper/domain.pddl)
(:problem-file ipc/gripper/prob01.pddl)
(:goal (or
  ; The robot is in two rooms.
  (exists (?a ?b) (and (not (= ?a ?b)) (at-robby ?a) (at-robby ?b)))
  ; A ball is in two places.
  (exists (?x ?a ?b) (and (not (= ?a ?b)) (at ?x ?a) (at ?x ?b)))
  (exists (?x ?a ?b) (and (not (= ?a ?b)) (carry ?x ?a) (carry ?x ?b)))
  (exists (?x ?r ?g) (and (at ?x ?r) (carry ?x ?g)))
  ; A gripper carries two balls, or carries one and is free.
  (exists (?g ?a ?b) (and (not (= ?a ?b)) (carry ?a ?g) (carry ?b ?g)))
  (exists (?x ?g) (and (carry ?x ?g) (free ?g)))))
