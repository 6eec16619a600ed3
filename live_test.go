package shield_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	shield "github.com/pddl-shield/pddl-shield"
)

func TestALiveGoalHasATrapInPlaceOfAPlan(t *testing.T) {
	path := filepath.Join(t.TempDir(), "vase.pddl")
	const text = `(define (domain vase) (:predicates (whole) (sold))
  (:action drop :parameters () :effect (not (whole)))
  (:action sell :parameters () :precondition (whole) :effect (sold)))
; shield: live
(define (problem sale) (:domain vase) (:init (whole)) (:goal (sold)))`
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	m, err := shield.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	got := m.Check(t.Context())[0]
	if !got.Kept || got.Verdict != shield.Unreachable || got.Plan != nil || !slices.Equal(got.Trap, []string{"(drop)"}) {
		t.Errorf("got %+v", got)
	}
}

func TestARepairSaysIfItIsVerifiedOnlyUpToSomeCopies(t *testing.T) {
	path := filepath.Join(t.TempDir(), "door.pddl")
	const text = `(define (domain door)
  (:requirements :adl)
  (:predicates (open) (inside ?p))
  ; shield: frozen
  (:action go-in :parameters (?p) :precondition (and (open) (forall (?q) (not (inside ?q)))) :effect (inside ?p))
  ; shield: frozen
  (:action go-out :parameters (?p) :precondition (and (open) (inside ?p)) :effect (not (inside ?p)))
  (:action shut :parameters (?p) :precondition (open) :effect (not (open)))
  ; shield: frozen
  (:action unlock :parameters (?p) :precondition (not (inside ?p)) :effect (open)))
; shield: live
; shield: many p
(define (problem door-live) (:domain door) (:objects p) (:init (open)) (:goal (open)))`
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	m, err := shield.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	got, err := m.Repair(t.Context(), shield.RepairOptions{})
	if err != nil || got.Status != shield.Repaired || got.VerifiedUpTo != 8 {
		t.Errorf("got %+v, %v", got, err)
	}
}
