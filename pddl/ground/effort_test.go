package ground_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
)

const thingCount = 30

// triples has an action for every three things.
func triples(t *testing.T) *model.Problem {
	t.Helper()
	var things []string
	for i := range thingCount {
		things = append(things, fmt.Sprint("o", i))
	}
	domain := modeltest.Domain(t, `(define (domain d) (:requirements :adl) (:predicates (done ?x))
		(:action do :parameters (?x ?y ?z) :precondition (not (done ?y)) :effect (and (done ?x) (done ?z))))`)
	return modeltest.Problem(t, domain, "(define (problem p) (:domain d) (:objects "+strings.Join(things, " ")+") (:init) (:goal (forall (?x) (done ?x))))")
}

func TestACapOnEffortGivesTheWholeTaskOrNone(t *testing.T) {
	p, stops := triples(t), 0
	for effort := int64(1); ; effort *= 4 {
		grounded, err := ground.Ground(t.Context(), p, ground.Options{Effort: effort})
		if err == nil {
			if stops == 0 || len(grounded.Actions) != thingCount*thingCount*thingCount {
				t.Errorf("an effort of %d gives %d actions, after %d stops", effort, len(grounded.Actions), stops)
			}
			return
		}
		if stops++; grounded != nil || limit.KindOf(err) != limit.Effort || stops > 12 {
			t.Fatalf("an effort of %d gives %v", effort, err)
		}
	}
}

// A repair asks an open task for conditions for as long as it runs.
func TestTheCapOnEffortEndsWithTheGrounding(t *testing.T) {
	const effort = 50_000
	p := triples(t)
	open, err := ground.GroundOpen(t.Context(), p, ground.Options{Effort: effort})
	if err != nil {
		t.Fatal(err)
	}
	for _, each := range []*ground.Open{open.Branch(), open} {
		if _, err := each.Conditions(p.Goal, p.GoalSlots, make([][]int32, effort)); err != nil {
			t.Error(err)
		}
	}
}
