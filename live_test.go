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
