(:domain-file ipc/storage/domain.pddl)
; In p01 there is only one hoist and one crate.
(:problem-file ipc/storage/p08.pddl)
(:goal (or
  ; A hoist or a crate is in two places.
  (exists (?h - hoist ?a ?b - area) (and (not (= ?a ?b)) (at ?h ?a) (at ?h ?b)))
  (exists (?c - crate ?a ?b - storearea) (and (not (= ?a ?b)) (on ?c ?a) (on ?c ?b)))
  (exists (?c - crate ?a ?b - place) (and (not (= ?a ?b)) (in ?c ?a) (in ?c ?b)))
  (exists (?c - crate ?a ?b - hoist) (and (not (= ?a ?b)) (lifting ?a ?c) (lifting ?b ?c)))
  (exists (?h - hoist ?c - crate ?s - storearea) (and (lifting ?h ?c) (on ?c ?s)))
  ; A hoist lifts two crates, or lifts one and is available.
  (exists (?h - hoist ?a ?b - crate) (and (not (= ?a ?b)) (lifting ?h ?a) (lifting ?h ?b)))
  (exists (?h - hoist ?c - crate) (and (lifting ?h ?c) (available ?h)))
  ; Two things share a store area.
  (exists (?s - storearea ?a ?b - crate) (and (not (= ?a ?b)) (on ?a ?s) (on ?b ?s)))
  (exists (?s - storearea ?a ?b - hoist) (and (not (= ?a ?b)) (at ?a ?s) (at ?b ?s)))
  (exists (?s - storearea ?h - hoist ?c - crate) (and (at ?h ?s) (on ?c ?s)))))
