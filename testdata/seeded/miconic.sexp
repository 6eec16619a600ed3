(:domain-file ipc/miconic/domain.pddl)
; In s1-0 there are only two floors, so every move leaves the only other one.
(:problem-file ipc/miconic/s8-2.pddl)
(:goal (or
  ; The lift is on two floors.
  (exists (?a ?b) (and (not (= ?a ?b)) (lift-at ?a) (lift-at ?b)))))
