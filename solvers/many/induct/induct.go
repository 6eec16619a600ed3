// Package induct checks that formulas are an invariant that excludes the goal, for every number of
// copies. It is the trusted part of the proof: a mistake in the search for formulas cannot get past it.
//
// Each obligation is proved by assuming a counterexample. Each exists gets a new term, which stands for
// the object that it speaks of (its witness). Each forall is applied to the terms at hand, and the SAT
// solver must find these consequences contradictory. Only consequences are ever drawn, so no bound on
// the number of objects has to be right: drawing too few can only make the check fail. That happens
// only where an exists stands under a forall, since each witness may then call for another.
package induct

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Proves reports whether the formulas hold initially, are kept by every action and exclude the goal.
// They must be closed and classical. It may use that the static predicates among known keep their
// initial facts. At a limit the meter unwinds it, so a check that is cut short gives no answer.
func Proves(ctx context.Context, m *budget.Meter, s *system.System, invariant []*model.Formula, known ...*model.Predicate) bool {
	c := &checker{ctx, m, s, map[*model.Predicate]bool{}}
	for _, p := range known {
		c.isKnown[p] = p.Static() && !s.Inputs[p]
	}
	mayFailInitially := func(f *model.Formula) bool { return !c.refutes(func(q *query) { q.assume(f, nil, initially, false) }) }
	return !s.IsUnlike && !c.readsInput(invariant) && !slices.ContainsFunc(invariant, mayFailInitially) && c.isInductive(invariant)
}

// IsInductive is Proves without the initial state, of which it assumes and checks nothing.
func IsInductive(ctx context.Context, m *budget.Meter, s *system.System, invariant []*model.Formula) bool {
	c := &checker{ctx, m, s, nil}
	return !c.readsInput(invariant) && c.isInductive(invariant)
}

// readsInput reports whether a formula may change at any time, which the obligations do not allow for.
func (c *checker) readsInput(invariant []*model.Formula) bool {
	isInput := func(p *model.Predicate) bool { return c.Inputs[p] }
	return slices.ContainsFunc(invariant, func(f *model.Formula) bool { return c.reads(f, isInput) })
}

// isInductive reports whether the formulas are kept by every action and exclude the goal.
func (c *checker) isInductive(invariant []*model.Formula) bool {
	all := &model.Formula{Connective: model.And, Parts: invariant}
	for _, a := range c.Actions {
		isChanged := func(p *model.Predicate) bool {
			return slices.ContainsFunc(a.Changes, func(change *system.Change) bool { return change.Atom.Predicate == p })
		}
		for _, f := range invariant {
			breaks := func(q *query) {
				q.assume(all, nil, before, true)
				q.assumeStep(a)
				q.assume(f, nil, after, false)
			}
			if c.reads(f, isChanged) && !c.refutes(breaks) {
				return false
			}
		}
	}
	return c.refutes(func(q *query) {
		q.assume(all, nil, before, true)
		q.assume(c.Goal, nil, before, true)
	})
}

type checker struct {
	ctx context.Context
	m   *budget.Meter
	*system.System
	isKnown map[*model.Predicate]bool
}

// reads reports whether a formula's value depends on one of some predicates.
func (c *checker) reads(f *model.Formula, isAmong func(*model.Predicate) bool) (found bool) {
	f.Literals(func(atomic *model.Formula, _ bool) {
		c.m.Spend(20)
		p := atomic.Atom.Predicate
		found = found || p != nil && isAmong(p) || slices.ContainsFunc(c.Rules[p], func(rule *model.Axiom) bool { return c.reads(rule.Body, isAmong) })
	})
	return found
}

// refutes reports whether what pose assumes is contradictory. It draws ever more consequences.
func (c *checker) refutes(pose func(*query)) (isRefuted bool) {
	const maxDepth = 2
	for depth, goesDeeper := 0, true; depth <= maxDepth && goesDeeper && !isRefuted; depth++ {
		c.m.Scratch(func() {
			q := newQuery(c, depth)
			pose(q)
			if isRefuted = q.isContradictory(); !isRefuted {
				// The proof may rest on the existence of an object that no formula names.
				for _, o := range c.Objects {
					q.object(o)
				}
				isRefuted = q.isContradictory()
			}
			goesDeeper = q.lacksWitness
		})
	}
	return isRefuted
}
