package clauses

import (
	"context"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/intervals"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/provetest"
)

// around returns a cube that holds in a state, with tight bounds on most variables and on some forms of guards.
func around(s *arith.System, random *rand.Rand, state []number.Value) (c arith.Cube) {
	var forms []arith.Form
	for f := range arith.FormOf(s.Vars) {
		forms = append(forms, f)
	}
	for _, k := range s.Steps[random.IntN(len(s.Steps))].Guard {
		forms = append(forms, k.Form^arith.Form(random.IntN(2)))
	}
	for _, f := range forms {
		if random.IntN(4) > 0 {
			bound, _ := s.Positive(arith.Sum{Terms: s.Terms(f), Constant: s.Evaluate(s.Terms(f), state).Neg()}, false)
			c, _ = c.And(bound...)
		}
	}
	return c
}

// A false proof also needs the samples to miss the goal, which random tasks seldom bring about. So this
// tests what each proof is made of: going back through a real step never loses the state that it came from.
func TestRegressionKeepsEveryRealStep(t *testing.T) {
	count, checked := 40, 0
	if factor, err := strconv.Atoi(os.Getenv("REACH_SOAK")); err == nil {
		count *= factor
	}
	for _, kind := range provetest.Kinds {
		for seed := range uint64(count) {
			source, random := provetest.Random(kind, seed, 1)[0].Task, rand.New(rand.NewPCG(seed, 3))
			states := provetest.States(source)
			_ = budget.Run(context.Background(), budget.Limits{Ticks: 20 * budget.Millisecond}, func(m *budget.Meter) {
				p := newProver(m, intervals.Analyse(m, arith.Translate(m, source, nil)))
				for range 30 {
					from, a := states[random.IntN(len(states))], random.IntN(len(source.Actions))
					if !source.Actions[a].Pre.Holds(from.Facts) {
						continue
					}
					to := from.Clone()
					source.Step(to, a)
					state, c := p.s.StateOf(from), around(p.s, random, p.s.StateOf(to))
					keeps := func(before regression) bool {
						return before.action == a && slices.ContainsFunc(p.expand(before.states), func(part arith.Cube) bool { return p.s.Holds(part, state) && !p.covered(part) })
					}
					if checked++; p.covered(c) || !p.s.Holds(c, state) && !slices.ContainsFunc(p.regress(c), keeps) {
						t.Fatalf("%s, seed %d: action %d leads from %v into %v", kind.Name, seed, a, state, c)
					}
				}
			})
		}
	}
	if checked < 30*count {
		t.Errorf("only %d steps were checked", checked)
	}
}
