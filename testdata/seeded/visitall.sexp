(:domain-file ipc/visitall-opt11-strips/domain.pddl)
(:problem-file ipc/visitall-opt11-strips/problem02-full.pddl)
(:goal (or
  ; The robot is in two places.
  (exists (?a ?b - place) (and (not (= ?a ?b)) (at-robot ?a) (at-robot ?b)))))
