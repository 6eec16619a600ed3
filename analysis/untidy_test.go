package analysis_test

import (
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

// rewritten returns a model with a change made to each of its texts.
func rewritten(m gen.Model, change func(string) string) gen.Model {
	out := gen.Model{Domain: change(m.Domain)}
	for _, text := range m.Flaws {
		out.Flaws = append(out.Flaws, change(text))
	}
	for _, text := range m.Kept {
		out.Kept = append(out.Kept, change(text))
	}
	return out
}

var (
	actionName   = regexp.MustCompile(`\(:action a\d+`)
	firstEffect  = regexp.MustCompile(`(\(:action a0\s+:parameters \(\?x0.*\n.*\n\s+:effect \(and)`)
	constantList = regexp.MustCompile(`\(:constants (.*)\)`)
)

// untidy gives all actions one name and the first a cost that only o0 has a value
// for, and writes the type with two parents as (either …).
func untidy(text string) string {
	text = firstEffect.ReplaceAllString(text, "$1 (increase (total-cost) (fee ?x0))")
	return strings.NewReplacer(
		"sub both - base both - other", "sub - base", " - both", " - (either base other)",
		"(:predicates", "(:functions (total-cost) (fee ?x)) (:predicates", "(:init", "(:init (= (fee o0) 1)",
	).Replace(actionName.ReplaceAllString(text, "(:action step"))
}

func TestRepairsOfUntidyModelsEqualBruteForce(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		level, objective := levels.Draw(t, "level"), objectives.Draw(t, "objective")
		m := rewritten(gen.Models(gen.Options{Size: gen.Tiny, Features: gen.All, Level: level, Flaws: 2, Kept: 2}).Draw(t, "model"), untidy)
		best := m.Oracle().BestRepair(level, objective, gen.TinyCandidates)
		checkOptimal(t, "exact", repairOf(t, m, "exact", level, objective), best)
	})
}

func TestConstantsMayBeDeclaredInTheProblems(t *testing.T) {
	moved := 0
	testkit.Check(t, 150, func(t *rapid.T) {
		m := gen.Models(gen.Options{Size: gen.Tiny, Features: gen.All, Level: naive.Ground, Flaws: 2, Kept: 1}).Draw(t, "model")
		constants := constantList.FindStringSubmatch(m.Domain)
		if constants == nil {
			return
		}
		moved++
		best := m.Oracle().BestRepair(naive.Ground, naive.Modifications, gen.TinyCandidates)
		m = rewritten(m, strings.NewReplacer(constants[0], "", "(:objects", "(:objects "+constants[1]).Replace)
		checkOptimal(t, "exact", repairOf(t, m, "exact", naive.Ground, naive.Modifications), best)
		for i, p := range setOf(t, m).Problems[:len(m.Flaws)] {
			_, reachable := m.Oracle().Flaws[i].Shortest()
			if v := p.Check(t.Context(), analysis.CheckOptions{}); (v.Answer == analysis.Reachable) != reachable || v.Answer == analysis.Unknown {
				t.Fatalf("problem %d is %v, but naive search says reachable = %v", i, v.Answer, reachable)
			}
		}
	})
	if moved == 0 {
		t.Error("no model had constants")
	}
}
