package repair

import (
	"fmt"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
)

// The test changes the table, so it must not be parallel.
func TestRunRefusesAFeatureThatATransformationLacks(t *testing.T) {
	for _, level := range []modify.Level{modify.Ground, modify.Schema, modify.Wide} {
		t.Run(string(level), func(t *testing.T) { testRefusal(t, level) })
	}
}

func testRefusal(t *testing.T, level modify.Level) {
	request := requestFor(t, level, `(define (domain d) (:requirements :negative-preconditions) (:predicates (a))
		(:action first :precondition (not (a)) :effect (a)))`,
		"(define (problem p) (:domain d) (:init) (:goal (a)))")
	request.Recommends = true
	for _, row := range accept.Repair {
		before := *row
		row.Exact, row.Relaxed = 0, 0
		result := Run(t.Context(), request, methodFunc(func(*Session) error { return nil }))
		*row = before
		if want := row.Name + " does not support negation"; fmt.Sprint(result.Err) != want || len(result.Repairs) > 0 || result.Recommended != nil {
			t.Errorf("got %+v, want %q", result, want)
		}
	}
}
