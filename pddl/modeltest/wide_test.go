package modeltest_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

func TestRulesAllowTheWideModificationsThatTheOracleDoes(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		m := gen.Scramble(t, gen.Models(gen.Options{Size: gen.Small, Features: gen.All | gen.WideDirectives}).Draw(t, "model"))
		p, oracle := modeltest.Problem(t, modeltest.Domain(t, m.Domain), m.Flaws[0]), m.Oracle()
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		var rules modify.Rules
		for _, kind := range slices.Repeat([]model.Kind{model.AddPrecondition, model.AddDeleteEffect, model.AddEffect, model.RemoveInitialFact}, 10) {
			wide := modeltest.Wide(p, kind, random.IntN)
			if wide == nil || !wide.IsWide() {
				continue
			}
			forbidden := slices.ContainsFunc(wide.Literals(), func(l modify.Literal) bool {
				if kind == model.RemoveInitialFact {
					return !rules.IsEditable(p.Domain, l.Atom.Predicate)
				}
				return !rules.Allows(kind, wide.Action, l.Atom.Predicate)
			})
			if err := oracle.CheckAllowed(modeltest.ForOracle([]*modify.Modification{wide})); forbidden != (err != nil) {
				t.Fatalf("%v: forbidden is %t, but the oracle says %v", wide, forbidden, err)
			}
		}
	})
}
