(:domain-file ipc/childsnack-opt14-strips/domain.pddl)
(:problem-file ipc/childsnack-opt14-strips/child-snack_pfile01-2.pddl)
(:goal (or
  ; A sandwich is in two places.
  (exists (?s - sandwich ?a ?b - tray) (and (not (= ?a ?b)) (ontray ?s ?a) (ontray ?s ?b)))
  (exists (?s - sandwich ?t - tray) (and (ontray ?s ?t) (at_kitchen_sandwich ?s)))
  ; A tray is in two places.
  (exists (?t - tray ?a ?b - place) (and (not (= ?a ?b)) (at ?t ?a) (at ?t ?b)))))
