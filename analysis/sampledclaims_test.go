package analysis_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
)

func doorsProblem(role, name, init, goal string) string {
	return fmt.Sprintf("; shield: %s\n(define (problem %s) (:domain doors) (:objects a b c - door) (:init %s) (:goal %s))", role, name, init, goal)
}

// Only door c has a value. A sample without it has no comparison to offer, yet any comparison would bar door a.
func TestASampleWithoutValuesDoesNotRuleOutAComparison(t *testing.T) {
	const domain = `(define (domain doors) (:requirements :adl :numeric-fluents) (:types door) (:predicates
		; shield: frozen
		(used ?d - door)) (:functions (clearance ?d - door))
		; shield: allow add-precondition
		(:action enter :parameters (?d - door) :precondition (and %s) :effect (used ?d)))`
	m := gen.Model{Domain: fmt.Sprintf(domain, ""), Flaws: []string{doorsProblem("flaw", "flaw", "(= (clearance c) 1)", "(used a)")}}
	repaired := gen.Model{Domain: fmt.Sprintf(domain, "(>= (clearance ?d) 1)"), Flaws: m.Flaws}
	if _, isReachable := repaired.Oracle().Flaws[0].Shortest(); isReachable {
		t.Fatal("the comparison is no repair")
	}
	if outcome := repairOnSample(t, m); outcome.Status == analysis.Impossible {
		t.Error(outcome.Reason)
	}
}

// The guard that no door is forced stops both flaws, but on a sample without door c it seems to stop only the first.
func TestWitnessesThatComeBackAreOnesOfTheWholeProblem(t *testing.T) {
	m := gen.Model{
		Domain: `(define (domain doors) (:requirements :adl) (:types door) (:predicates (forced ?d - door) (inside) (taken))
			(:action enter :parameters () :effect (inside))
			(:action take :parameters () :precondition (inside) :effect (taken)))`,
		Flaws: []string{doorsProblem("flaw", "entry", "(forced a)", "(and (inside) (forced a))"), doorsProblem("flaw", "theft", "(forced c)", "(taken)")},
		Kept:  []string{doorsProblem("keep", "visit", "", "(inside)")},
	}
	analysis.WithoutBystanders(t)
	set, opts := largeSet(t, m), analysis.DefaultRepairOptions()
	opts.Level = "wide"
	outcome, err := set.RepairOnSample(context.Background(), opts)
	if err != nil || outcome.Status != analysis.Repaired {
		t.Fatalf("%+v, %v", outcome, err)
	}
	for _, r := range outcome.Repairs {
		for i, w := range r.Returns {
			if w == nil {
				continue
			}
			others := slices.Delete(modeltest.ForOracle(r.Modifications), i, i+1)
			flaw, err := m.Oracle().Flaws[slices.Index(set.Problems, w.Problem)].Modify(others...)
			if err == nil {
				err = flaw.Replay(w.Steps)
			}
			if err != nil {
				t.Errorf("%s: %v is said to come back without modification %d, but: %v", r.Description(), w.Steps, i+1, err)
			}
		}
	}
}
