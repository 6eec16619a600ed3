(:domain-file ipc/satellite/domain.pddl)
; In p01 there is only one instrument.
(:problem-file ipc/satellite/p02-pfile2.pddl)
(:goal (or
  ; A satellite points in two directions.
  (exists (?s ?a ?b) (and (not (= ?a ?b)) (pointing ?s ?a) (pointing ?s ?b)))
  ; A satellite powers two instruments, or powers one and has power to spare.
  (exists (?s ?a ?b) (and (not (= ?a ?b)) (on_board ?a ?s) (on_board ?b ?s) (power_on ?a) (power_on ?b)))
  (exists (?s ?i) (and (on_board ?i ?s) (power_on ?i) (power_avail ?s)))))
