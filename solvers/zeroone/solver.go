// Package zeroone is the built-in exact solver for 0/1 programs: an incremental SAT solver
// (conflict-driven clause learning) and core-guided minimisation on top of it.
//
// A model is an assignment that satisfies every clause. An assumption is a literal that must hold
// for one call only, and a core is a set of assumptions that cannot hold together. The glue of a
// learnt clause (its literal block distance) is the number of decision levels in it; the lower it
// is, the more useful the clause tends to be.
//
// It is deterministic: the same calls give the same models. It is not safe for concurrent use.
//
//	s := zeroone.New()
//	a, b := s.NewVar(), s.NewVar()
//	s.AddClause(a, b)
//	m := s.NewMinimizer()
//	m.Add(a)
//	m.Add(b)
//	sat, err := m.Minimize(ctx, nil) // one of s.Value(a) and s.Value(b); m.LowerBound() is 1
package zeroone

import (
	"context"
	"math"
	"slices"
)

// Lit is a variable or its negation.
type Lit int32

// Not returns the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// Var returns the number of the literal's variable, counted from 0 in order of creation.
func (l Lit) Var() int { return int(l >> 1) }

// Negated reports whether the literal is true when its variable is false.
func (l Lit) Negated() bool { return l&1 == 1 }

func positive(variable int) Lit { return Lit(variable << 1) }

// truth is the value of a literal in a partial assignment.
type truth int8

const (
	isFalse truth = -1
	unset   truth = 0
	isTrue  truth = 1
)

// variable is what the search knows about one variable besides its value.
type variable struct {
	level  int32
	reason clauseRef
	phase  Lit // 1 if the variable was last false
	mark   mark
}

// Solver holds clauses and what it has learnt from them. Between calls it is at decision level 0.
type Solver struct {
	// MaxEffort, unless 0, ends a search soon after Effort passes it.
	MaxEffort int64

	values  []truth     // by literal
	watches [][]watcher // by literal: the clauses to visit when it becomes false
	vars    []variable
	order   decisionQueue
	clauses arena

	trail       []Lit
	levelStarts []int // where each decision level after 0 begins on the trail
	propagated  int   // the length of the trail's prefix whose consequences are drawn

	contradictory bool // the clauses alone have no model
	model         []truth
	failed        []Lit

	ticks, nextPoll int64
	conflicts       int64
	schedule        schedule
	analysis        analysis
	scratch         []Lit
}

// New returns a solver with no variables.
func New() *Solver {
	return &Solver{order: newDecisionQueue(), schedule: newSchedule()}
}

// NewVar returns the positive literal of a new variable. Search tries false for it first.
func (s *Solver) NewVar() Lit {
	s.values = append(s.values, unset, unset)
	s.watches = append(s.watches, nil, nil)
	s.vars = append(s.vars, variable{reason: noClause, phase: 1})
	s.order.add()
	s.ticks += 4
	return positive(len(s.vars) - 1)
}

// AddClause requires one of the literals to be true.
func (s *Solver) AddClause(lits ...Lit) {
	s.ticks += 4 + int64(len(lits))
	s.scratch = append(s.scratch[:0], lits...)
	slices.Sort(s.scratch)
	open := s.scratch[:0]
	for _, l := range slices.Compact(s.scratch) {
		if s.values[l] == isTrue || len(open) > 0 && open[len(open)-1] == l.Not() {
			return
		}
		if s.values[l] == unset {
			open = append(open, l)
		}
	}
	switch len(open) {
	case 0:
		s.contradictory = true
	case 1:
		s.assign(open[0], noClause)
	default:
		s.watch(s.clauses.add(open, permanent))
	}
}

// Solve reports whether the clauses have a model in which the assumptions hold.
// The error is a *limit.Error; the solver stays usable after it.
func (s *Solver) Solve(ctx context.Context, assumptions []Lit) (sat bool, err error) {
	result, err := s.search(ctx, assumptions, math.MaxInt64)
	return result == isTrue, err
}

// Value returns the literal's value in the last model. A variable made since then is false.
func (s *Solver) Value(l Lit) bool {
	if int(l) >= len(s.model) {
		return l.Negated()
	}
	return s.model[l] == isTrue
}

// Failed returns, after a call that found no model, assumptions of that call that cannot hold
// together. It is empty only if the clauses alone have no model.
func (s *Solver) Failed() []Lit { return slices.Clone(s.failed) }

// ticksPerStep makes a step of Effort about a microsecond: a tick is one visit to a clause or variable.
const ticksPerStep = 64

// Effort returns the work done so far, in steps of roughly a microsecond that are the same on
// every machine.
func (s *Solver) Effort() int64 { return s.ticks / ticksPerStep }

// Bytes returns roughly how much memory the solver holds.
func (s *Solver) Bytes() int64 {
	const perWord, perClause, perVariable = 4, 24, 100
	return perWord*int64(cap(s.clauses.words)) + perClause*int64(s.clauses.count) + perVariable*int64(cap(s.vars))
}
