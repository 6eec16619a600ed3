// Package equation proves a goal unreachable by the state equation: each value is
// the initial one plus what the steps have added, however often and in whatever order they ran.
//
// If that linear program has no solution, its certificate is a linear invariant,
// such as "(funds kit) + (funds hall) is always 100". If it has one, three more
// things are tried: remainders that no step changes, traps, and whole numbers of runs.
//
// Guards count only through the intervals, and where they bound an amount.
package equation

import (
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/intervals"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/linear"
	"github.com/pddl-shield/pddl-shield/solvers/reach/words"
)

const (
	// For one way to meet the goal, at most maxTraps are added and maxBranches numbers rounded.
	maxTraps    = 64
	maxBranches = 64
)

// Prove rules out each way to meet the goal that the intervals have left.
func Prove(m *budget.Meter, bounds *intervals.Analysis) (explanation string, proved bool) {
	accept.StateEquation.Require(m, bounds.System.Task)
	if len(bounds.Goals) == 0 {
		return bounds.Explanation(), true
	}
	e := New(m, bounds.Fork(m), true)
	for _, goal := range bounds.Goals {
		explain := e.refute(goal)
		if explain == nil {
			return "", false
		}
		if explanation == "" {
			explanation = words.Cases(explain(), len(bounds.System.Goals) > 1)
		}
	}
	return explanation, true
}

// refute returns a function that explains why a cube holds in no reachable state, or nil.
func (e *Solver) refute(c arith.Cube) func() string {
	if conflict, _ := e.Excludes(c, math.MaxInt64); conflict != nil {
		return func() string { return e.Explain(c, conflict) }
	}
	if form, spacing, found := e.remainder(c); found {
		return func() string { return e.s.Periodic(form, spacing) }
	}
	mark, branches := e.Mark(), maxBranches
	defer e.Undo(mark)
	e.Assume(c...)
	if e.lacksWholeSolution(&branches) {
		return func() string { return "no whole numbers of runs of the actions add up to the goal" }
	}
	return nil
}

// Excludes returns a certificate that a cube holds in no reachable state, or nil. On
// the way it adds traps for good, so nothing may be assumed. It is not decided if it ran out of work.
func (e *Solver) Excludes(c arith.Cube, work int64) (conflict linear.Conflict, decided bool) {
	for range maxTraps {
		mark, start := e.Mark(), e.m.Ticks()
		e.Assume(c...)
		conflict, decided = e.CheckWithin(work)
		e.Undo(mark)
		if conflict != nil || !decided || !e.addTrap() {
			return conflict, decided
		}
		work -= e.m.Ticks() - start
	}
	return nil, true
}

// lacksWholeSolution branches on the counts of runs that are fractions.
func (e *Solver) lacksWholeSolution(branches *int) bool {
	if e.Check() != nil {
		return true
	}
	e.m.Spend(3 * len(e.runs))
	at := slices.IndexFunc(e.runs, func(v linear.Var) bool { return !e.Value(v).Real.IsInt() || !e.Value(v).Tiny.IsZero() })
	if *branches--; at < 0 || *branches < 0 {
		return false
	}
	runs := e.runs[at]
	below := e.Value(runs).Real.Floor()
	if below.Equal(e.Value(runs).Real) && e.Value(runs).Tiny.Sign() < 0 {
		below = below.Sub(one)
	}
	mark := e.Mark()
	defer e.Undo(mark)
	e.Bound(runs, linear.Upper, below, false)
	if !e.lacksWholeSolution(branches) {
		return false
	}
	e.Undo(mark)
	e.Bound(runs, linear.Lower, below.Add(one), false)
	return e.lacksWholeSolution(branches)
}

// Invariant returns the terms that a certificate of Excludes shows never to rise above their
// initial value. They are empty if the constraints contradict each other without the equation.
func (e *Solver) Invariant(conflict linear.Conflict) linear.Terms {
	ofState := slices.DeleteFunc(slices.Clone(conflict), func(term linear.Term) bool { return term.Var < e.firstValue })
	terms := e.Unfold(ofState, func(v linear.Var) bool {
		_, isValue := e.variables[v]
		return !isValue
	})
	for i := range terms {
		terms[i].Var = e.variables[terms[i].Var]
	}
	return linear.Collect(terms)
}

// Explain says what a certificate of Excludes shows of a cube.
func (e *Solver) Explain(c arith.Cube, conflict linear.Conflict) string {
	var reasons []string
	if terms := e.Invariant(conflict); len(terms) > 0 {
		form, _ := e.s.Normalise(terms)
		if e.isConserved(terms) {
			reasons = append(reasons, e.s.Constant(form))
		} else {
			reasons = append(reasons, e.s.Always(arith.Constraint{Form: form.Negated(), Bound: e.s.Evaluate(e.s.Terms(form), e.s.Init).Neg()}))
		}
	}
	for _, trap := range e.traps.found() {
		if slices.ContainsFunc(conflict, func(term linear.Term) bool { return term.Var == e.unknownOf(trap.Form) }) {
			reasons = append(reasons, e.s.Always(trap))
		}
	}
	if reasons == nil {
		return e.s.Never(c)
	}
	return words.List(len(reasons), func(i int) string { return reasons[i] })
}

func (e *Solver) isConserved(terms linear.Terms) bool {
	return !slices.ContainsFunc(e.bounds.Live, func(step *arith.Step) bool {
		var change arith.Sum
		for _, u := range e.changes(step, e.bounds.Where(step.Guard)) {
			change = change.Plus(terms.Factor(u.Var), u.Value)
		}
		return !change.IsZero()
	})
}
