(:domain-file ipc/tpp/domain.pddl)
(:problem-file ipc/tpp/p01.pddl)
(:goal (or
  ; A truck is in two places.
  (exists (?t - truck ?a ?b - place) (and (not (= ?a ?b)) (at ?t ?a) (at ?t ?b)))
  ; A stock of goods has two levels.
  (exists (?g - goods ?a ?b - level) (and (not (= ?a ?b)) (stored ?g ?a) (stored ?g ?b)))
  (exists (?g - goods ?t - truck ?a ?b - level) (and (not (= ?a ?b)) (loaded ?g ?t ?a) (loaded ?g ?t ?b)))
  (exists (?g - goods ?m - market ?a ?b - level) (and (not (= ?a ?b)) (on-sale ?g ?m ?a) (on-sale ?g ?m ?b)))
  (exists (?g - goods ?m - market ?a ?b - level) (and (not (= ?a ?b)) (ready-to-load ?g ?m ?a) (ready-to-load ?g ?m ?b)))))
