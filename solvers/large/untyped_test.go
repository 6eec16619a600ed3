package large_test

import (
	"regexp"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// Erasing a model's types leaves facts that keep to them, and lets some variables range over everything.
var writtenTypes = regexp.MustCompile(`\(:types[^)]*\)| - \w+`)

func TestInferredTypesChangeNoPlan(t *testing.T) {
	retyped := 0
	testkit.Check(t, 300, func(t *rapid.T) {
		m := gen.Models(gen.Options{Size: gen.Medium, Features: (gen.ADL | gen.Derived) &^ gen.Either, Flaws: 2}).Draw(t, "model")
		domain := writtenTypes.ReplaceAllString(m.Domain, "")
		for _, flaw := range m.Flaws {
			problem := writtenTypes.ReplaceAllString(flaw, "")
			p := modeltest.Problem(t, modeltest.Domain(t, domain), problem)
			typed := p.WithInferredTypes()
			if typed == p {
				continue
			}
			retyped++
			oracle, err := naive.Load(domain, problem)
			if err != nil {
				t.Fatal(err)
			}
			grounded, result := solve(t, typed)
			_, plain := solve(t, p)
			if result.Verdict != plain.Verdict || len(result.Plan) != len(plain.Plan) {
				t.Fatalf("%s is %v in %d steps with types, and %v in %d without", p.Name, result.Verdict, len(result.Plan), plain.Verdict, len(plain.Plan))
			}
			if err := oracle.Replay(namesOf(grounded, result.Plan)); result.Verdict == reach.Reachable && err != nil {
				t.Fatalf("%s: %v", p.Name, err)
			}
		}
	})
	if t.Log(retyped); retyped < 20 {
		t.Errorf("only %d problems got types", retyped)
	}
}
