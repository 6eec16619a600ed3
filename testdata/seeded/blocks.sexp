(:domain-file ipc/blocks/domain.pddl)
(:problem-file ipc/blocks/probBLOCKS-4-0.pddl)
(:goal (or
  ; The hand holds two blocks, or holds one and is empty.
  (exists (?a ?b) (and (not (= ?a ?b)) (holding ?a) (holding ?b)))
  (exists (?x) (and (holding ?x) (handempty)))
  ; A block is in two places.
  (exists (?x ?a ?b) (and (not (= ?a ?b)) (on ?x ?a) (on ?x ?b)))
  (exists (?x ?y) (and (on ?x ?y) (ontable ?x)))
  (exists (?x ?y) (and (holding ?x) (or (ontable ?x) (on ?x ?y))))
  ; Two blocks are on one.
  (exists (?x ?a ?b) (and (not (= ?a ?b)) (on ?a ?x) (on ?b ?x)))
  ; A covered block is clear or held.
  (exists (?x ?y) (and (on ?y ?x) (or (clear ?x) (holding ?x))))))
