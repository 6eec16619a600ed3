package world_test

import (
	"fmt"
	"maps"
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
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world/worldtest"
)

// maxStates keeps the naive interpreter from a task that new effects have made large.
const maxStates = 150

// graphOf is naive.Task.Graph for a modified world. It is nil if there are too many states.
func graphOf(m *world.Modified, goal *world.Goal) []string {
	spell := func(s task.State) string {
		var facts [][]string
		for f, holds := range s {
			if holds {
				facts = append(facts, strings.Fields(strings.Trim(m.FactName(task.Fact(f)), "()")))
			}
		}
		slices.SortFunc(facts, slices.Compare)
		var text strings.Builder
		for _, words := range facts {
			text.WriteString("(" + strings.Join(words, " ") + ")")
		}
		return text.String()
	}
	lines, seen := map[string]bool{"init " + spell(m.Initial()): true}, map[string]bool{m.Initial().Key(): true}
	for queue := []task.State{m.Initial()}; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if len(seen) > maxStates {
			return nil
		}
		if m.Condition(goal).Holds(s) {
			lines["goal "+spell(s)] = true
		}
		for a := range m.Actions {
			if !m.Actions[a].Pre.Holds(s) {
				continue
			}
			next := m.Successor(s, a)
			if lines[fmt.Sprintf("%s --%s-> %s", spell(s), m.ActionName(a), spell(next))] = true; !seen[next.Key()] {
				seen[next.Key()], queue = true, append(queue, next)
			}
		}
	}
	return slices.Sorted(maps.Keys(lines))
}

// checkUnder compares each problem's world with its rewritten text. It reports whether one gained a ground action.
func checkUnder(t modeltest.T, worlds *world.Set, chosen []*modify.Modification) (gains bool) {
	problems := slices.Concat(worlds.Flaws, worlds.Kept)
	result, err := rewrite.Rewrite(worlds.Domain, problems, chosen)
	if err != nil {
		t.Fatalf("%v", err)
	}
	for _, p := range problems {
		w, goal := worlds.GoalOf(p)
		m, err := w.Under(chosen)
		if err != nil {
			t.Fatalf("%v", err)
		}
		got := graphOf(m, goal)
		if got == nil {
			continue
		}
		want, err := naive.Load(source.Apply(worlds.Domain.File.Text, result.Edits[worlds.Domain.File]), source.Apply(p.File.Text, result.Edits[p.File]))
		if err != nil {
			t.Fatalf("%v", err)
		}
		if diff := cmp.Diff(want.Graph(), got); diff != "" {
			t.Fatalf("problem %s under %v:\n%s", p.Name, chosen, diff)
		}
		for a := range w.Task().Actions {
			if m.StepName(m.Action(a)) != w.Task().StepName(a) || m.Original(m.Action(a)) != a {
				t.Fatalf("under %v, %s is mistaken for another action", chosen, w.Task().StepName(a))
			}
		}
		gains = gains || len(m.Actions) > len(w.Task().Actions)
	}
	return gains
}

func drawModifications(worlds *world.Set, random *rand.Rand) (chosen []*modify.Modification) {
	kinds := []model.Kind{model.AddPrecondition, model.AddDeleteEffect, model.AddEffect, model.AddEffect, model.RemoveInitialFact, model.RemoveAddEffect}
	problems := slices.Concat(worlds.Flaws, worlds.Kept)
	for range 1 + random.IntN(4) {
		var m *modify.Modification
		if kind := kinds[random.IntN(len(kinds))]; kind != model.RemoveAddEffect {
			m = modeltest.Wide(problems[random.IntN(len(problems))], kind, random.IntN)
		} else if removals := worlds.Rules.Removals(worlds.Domain.Actions[random.IntN(len(worlds.Domain.Actions))]); len(removals) > 0 {
			m = removals[random.IntN(len(removals))]
		}
		if m != nil && !slices.ContainsFunc(chosen, func(other *modify.Modification) bool { return other.String() == m.String() }) {
			chosen = append(chosen, m)
		}
	}
	return chosen
}

func TestUnderMeansTheRewrittenText(t *testing.T) {
	gained := 0
	testkit.Check(t, 120, func(t *rapid.T) {
		worlds := worldtest.Set(t, gen.Models(gen.Options{Size: gen.Small, Features: gen.All, Flaws: 2, Kept: 2}).Draw(t, "model"))
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		// Several sets in turn show that one leaves nothing behind for the next.
		for range 3 {
			if checkUnder(t, worlds, drawModifications(worlds, random)) {
				gained++
			}
		}
	})
	if gained < 3 {
		t.Errorf("only %d sets made a new action possible", gained)
	}
}

func TestAnActionWithAnUndefinedCostStaysImpossibleUnderANewEffect(t *testing.T) {
	worlds := worldtest.Set(t, gen.Model{
		Domain: `(define (domain d) (:requirements :action-costs) (:predicates (open) (at ?x)) (:functions (toll ?x) (total-cost))
			(:action knock :parameters () :effect (increase (total-cost) 1))
			(:action go :parameters (?x) :precondition (open) :effect (and (at ?x) (increase (total-cost) (toll ?x)))))`,
		Flaws: []string{"(define (problem p) (:domain d) (:objects a b) (:init (= (toll a) 2)) (:goal (at b)))"},
	})
	opens := &modify.Modification{Kind: model.AddEffect, Level: modify.Schema, Action: worlds.Domain.Actions[0], Atom: model.Atom{Predicate: worlds.Domain.Predicate("open")}}
	if !checkUnder(t, worlds, []*modify.Modification{opens}) {
		t.Error("the new effect made no action possible")
	}
}
