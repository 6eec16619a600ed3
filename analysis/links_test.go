package analysis_test

import (
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

func TestEditingAProblemOfTwoDomainsIsASideEffect(t *testing.T) {
	const domain = "(define (domain d) (:predicates (may ?u) (seen ?u)) (:action read :parameters (?u) :effect (seen ?u)))"
	sets := analysis.NewSnapshot([]*analysis.Document{
		{Path: "a/domain.pddl", Text: domain, Standing: analysis.Workspace},
		{Path: "b/domain.pddl", Text: domain, Standing: analysis.Workspace},
		{Path: "a/p.pddl", OtherPaths: []string{"b/p.pddl"}, Standing: analysis.Open, Text: "(define (problem p) (:domain d) (:objects u v) (:init) (:goal (seen u)))"},
	}, model.Flaw).SetsOf("a/p.pddl")
	if len(sets) != 2 {
		t.Fatalf("the problem is in %d sets", len(sets))
	}
	for _, set := range sets {
		for level, want := range map[string]bool{"ground": true, "schema": false} {
			opts := analysis.DefaultRepairOptions()
			opts.Level = level
			o, err := set.Repair(t.Context(), opts)
			if err != nil || o.Status != analysis.Repaired {
				t.Fatalf("%+v, %v", o, err)
			}
			if slices.ContainsFunc(o.Repairs[0].SideEffects, func(e analysis.SideEffect) bool { return e.Kind == analysis.SharedProblem }) != want {
				t.Errorf("%s at %s level: %v", set.Document.Path, level, o.Repairs[0].SideEffectMessages())
			}
		}
	}
}
