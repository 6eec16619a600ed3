package rewrite_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/rewrite"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

func TestTimedRewriteMeansTheModifiedTask(t *testing.T) {
	testkit.Check(t, 40, func(t *rapid.T) {
		m := gen.Scramble(t, gen.Models(gen.Options{Time: true, Features: gen.ADL | gen.Temporal}).Draw(t, "model"))
		domain := modeltest.Domain(t, m.Domain)
		chosen := drawMix(t, modeltest.Problem(t, domain, m.Flaws[0]))
		chosen = slices.DeleteFunc(chosen, func(m *modify.Modification) bool { return m.Action == nil })
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "times"), 0))
		for _, each := range chosen {
			if each.IsTimed() && each.Kind == model.AddPrecondition {
				each.When = model.Time(random.IntN(3))
			} else if each.IsTimed() && each.Kind != model.RemoveAddEffect {
				each.When = model.AtEnd * model.Time(random.IntN(2))
			}
		}
		result, err := rewrite.Rewrite(domain, nil, chosen)
		if err != nil {
			t.Fatal(err)
		}
		text := source.Apply(m.Domain, result.Edits[domain.File])
		modeltest.Domain(t, text)
		want, err := m.Oracle().Flaws[0].Modify(forOracle(chosen)...)
		if err != nil {
			t.Fatal(err)
		}
		got, err := naive.Load(text, m.Flaws[0])
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(statesOnGrid(t, want), statesOnGrid(t, got)); diff != "" {
			t.Fatalf("%v gave\n%s\n%s", chosen, text, diff)
		}
	})
}

func statesOnGrid(t *rapid.T, task *naive.Task) (states []string) {
	grid := gen.Grid
	grid.MaxStates = 300
	reached, err := task.ReachedOnGrid(grid)
	if err != nil {
		t.Fatal(err)
	}
	for role, tasks := range reached.ByRole {
		for _, each := range tasks {
			states = append(states, fmt.Sprint(role, each.Facts()))
		}
	}
	return states
}

func TestTimedPartsStandInTheOrderOfTime(t *testing.T) {
	const before = `(define (domain d) (:requirements :durative-actions) (:predicates (p) (q) (r))
  (:durative-action a :duration (= ?duration 1)
    :condition (and (at start (p)) ; first
                    (at end (q)))
    :effect (and (at start (r)) (at end (q))))
  (:durative-action b :duration (= ?duration 1)
    :effect (at end (q))))`
	want := strings.NewReplacer(
		"; first\n", "; first\n                    (over all (p))\n",
		"(at start (r))", "(at start (r)) (at start (not (p)))",
		"    :effect (at end (q))", "    :condition (at start (r))\n    :effect (and (at end (q)) (at end (not (r))))",
	).Replace(before)
	domain := modeltest.Domain(t, before)
	edit := func(kind model.Kind, action, predicate string, when model.Time) *modify.Modification {
		return &modify.Modification{Kind: kind, Level: modify.Schema, Action: domain.Action(action), Atom: model.Atom{Predicate: domain.Predicate(predicate)}, When: when}
	}
	result, err := rewrite.Rewrite(domain, nil, []*modify.Modification{
		edit(model.AddPrecondition, "a", "p", model.OverAll), edit(model.AddDeleteEffect, "a", "p", model.AtStart),
		edit(model.AddPrecondition, "b", "r", model.AtStart), edit(model.AddDeleteEffect, "b", "r", model.AtEnd),
	})
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, source.Apply(before, result.Edits[domain.File])); diff != "" {
		t.Error(diff)
	}
}
