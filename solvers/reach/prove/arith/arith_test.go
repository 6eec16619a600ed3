package arith

import (
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/provetest"
)

// canBe reports whether some choices give a sum a value. No term has more than one choice.
func (s *System) canBe(sum Sum, state []number.Value, want number.Value) bool {
	fixed, chosen := sum.Constant, map[Var]number.Value{}
	for _, term := range sum.Terms {
		choice, value := Var(-1), term.Factor
		for _, v := range s.factors(term.Var) {
			if c := s.Compound(v); c != nil && c.Kind == Choice {
				choice = v
			} else {
				value = value.Mul(s.valueOf(v, state))
			}
		}
		if choice < 0 {
			fixed = fixed.Add(value)
		} else {
			chosen[choice] = chosen[choice].Add(value)
		}
	}
	totals := []number.Value{fixed}
	for _, amount := range chosen {
		for _, total := range totals {
			if more := total.Add(amount); !slices.ContainsFunc(totals, more.Equal) {
				totals = append(totals, more)
			}
		}
	}
	return slices.ContainsFunc(totals, want.Equal)
}

func (s *System) leads(step Step, from, to []number.Value) bool {
	if !s.Holds(step.Guard, from) {
		return false
	}
	for v := range s.Vars {
		if !s.canBe(s.Substitute(SumOf(v), step.Updates), from, to[v]) {
			return false
		}
	}
	return true
}

func TestEveryRunOfTheTaskIsARunOfTheSteps(t *testing.T) {
	blurred := 0
	for _, kind := range provetest.Kinds {
		for seed := range uint64(40) {
			random := provetest.Random(kind, seed, 1)[0].Task
			s, situations := Translate(budget.Unlimited(), random, nil), provetest.States(random)
			for _, situation := range situations[:min(len(situations), 30)] {
				from := s.StateOf(situation)
				for v, value := range from {
					if above, _ := s.grids[v].Above(value, false); !above.Equal(value) {
						t.Fatalf("%s, seed %d: %s is off its grid", kind.Name, seed, s.Name(Var(v)))
					}
				}
				if random.Goal.Holds(situation.Facts) && !slices.ContainsFunc(s.Goals, func(goal Cube) bool { return s.Holds(goal, from) }) {
					t.Fatalf("%s, seed %d: a way to meet the goal is lost", kind.Name, seed)
				}
				for a := range random.Actions {
					if !random.Actions[a].Pre.Holds(situation.Facts) {
						continue
					}
					next := situation.Clone()
					random.Step(next, a)
					at := slices.IndexFunc(s.Steps, func(step Step) bool { return step.Action == a && s.leads(step, from, s.StateOf(next)) })
					if at < 0 {
						t.Fatalf("%s, seed %d: no step does what action %d does in %v", kind.Name, seed, a, from)
					}
					if s.Steps[at].Blurred {
						blurred++
					}
				}
			}
		}
	}
	if blurred < 100 {
		t.Errorf("only %d runs were of blurred steps", blurred)
	}
}
