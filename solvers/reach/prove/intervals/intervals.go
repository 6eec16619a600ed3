// Package intervals finds bounds on each variable that hold in every reachable state.
//
// From the initial values on, it applies each step to the intervals that its guard
// leaves, until none leads outside. A bound that keeps moving is widened: to where
// the guard stops it, to a number that a condition names, or to infinity. Ends are
// rounded to the variable's grid, so a count that is raised while below 12 stops at 12.
//
// In a small task, each fact and each negated fact also gets the intervals of the
// states in which it holds.
package intervals

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/words"
)

// maxFactWork bounds facts × (steps + variables) where facts get intervals of their own.
const maxFactWork = 4000

// Analysis holds the bounds of a system.
type Analysis struct {
	System *arith.System
	// Live lists the steps that the bounds do not rule out, and Goals the ways to meet the goal.
	Live  []*arith.Step
	Goals []arith.Cube

	m   *budget.Meter
	all *box
	// given is empty, or has a box for each literal by its form: nil if the literal never holds.
	given []*box
}

type box struct {
	intervals []Interval
	// moves counts how often each end has moved.
	moves [][2]uint8
}

// Analyse finds the bounds. It gives facts their own only if the goal is possible without.
func Analyse(m *budget.Meter, s *arith.System) *Analysis {
	accept.Intervals.Require(m, s.Task)
	a := analyse(m, s, false)
	if len(a.Goals) > 0 && s.Facts > 0 && int(s.Facts)*(len(s.Steps)+int(s.Vars)) <= maxFactWork {
		return analyse(m, s, true)
	}
	return a
}

func analyse(m *budget.Meter, s *arith.System, byFacts bool) *Analysis {
	a := &Analysis{System: s, m: m}
	initial := func(v arith.Var) Interval { return only(s.Init[v]) }
	a.all = a.newBox(initial)
	if byFacts {
		a.given = make([]*box, arith.FormOf(s.Facts))
		for v := range s.Facts {
			a.given[arith.Literal(v, !s.Init[v].IsZero()).Form] = a.newBox(initial)
		}
	}
	newFixpoint(a).run()
	a.Goals = slices.DeleteFunc(slices.Clone(s.Goals), func(goal arith.Cube) bool { return a.Where(goal) == nil })
	return a
}

func (a *Analysis) newBox(interval func(arith.Var) Interval) *box {
	b := &box{budget.Make[Interval](a.m, int(a.System.Vars)), make([][2]uint8, a.System.Vars)}
	for v := range a.System.Vars {
		b.intervals[v] = interval(v)
	}
	return b
}

// Fork returns the same analysis, of a fork of the system, for use with another meter.
func (a *Analysis) Fork(m *budget.Meter) *Analysis {
	fork := *a
	fork.m, fork.System = m, a.System.Fork(m)
	return &fork
}

// Writers gives, for each variable, the ascending indexes into Live of the steps that update it.
func (a *Analysis) Writers() budget.Index {
	return budget.NewIndex(a.m, int(a.System.Vars), func(add func(key, item int32)) {
		for i, step := range a.Live {
			for _, u := range step.Updates {
				add(int32(u.Var), int32(i))
			}
		}
	})
}

// Floor returns a constraint on a form that every reachable state satisfies, if there is one.
func (a *Analysis) Floor(f arith.Form) (floor arith.Constraint, found bool) {
	least := a.Where(nil).Of(arith.Sum{Terms: a.System.Terms(f)})[0]
	return a.System.AtLeast(f, least.Value, least.Strict), least.Finite
}

// Explanation says why no way to meet the goal is left.
func (a *Analysis) Explanation() string {
	if len(a.System.Goals) == 0 {
		return a.System.Unmet()
	}
	return words.Cases(a.Explain(a.System.Goals[0]), len(a.System.Goals) > 1)
}

// Explain says why a cube holds in no reachable state. Where must have returned nil for it.
func (a *Analysis) Explain(c arith.Cube) string {
	c = a.essence(c)
	if len(c) != 1 {
		return a.System.Never(c)
	}
	// A value that never comes about is best explained by the step that would bring it about.
	if v := arith.Var(c[0].Form / 2); v < a.System.Facts {
		for _, step := range a.System.Steps {
			if u := step.Updates.Of(v); u != nil && !step.Guard.Implies(c[0]) && a.Where(step.Guard) == nil {
				if cause := a.essence(step.Guard); len(cause) > 0 && cause[len(cause)-1].Form >= arith.FormOf(a.System.Facts) {
					return a.System.Never(c) + ", since " + a.Explain(cause)
				}
			}
		}
	}
	if floor, found := a.Floor(c[0].Form.Negated()); found && (arith.Cube{floor}).Implies(a.System.Not(c[0])) {
		return a.System.Always(floor)
	}
	return a.System.Never(c)
}

// essence drops the constraints without which the intervals still rule a cube out.
func (a *Analysis) essence(c arith.Cube) arith.Cube {
	for i := len(c) - 1; i >= 0; i-- {
		if fewer := slices.Concat(c[:i], c[i+1:]); a.Where(fewer) == nil {
			c = fewer
		}
	}
	return c
}
