package zeroone

import (
	"context"
	"slices"
)

// Minimizer finds models with the fewest true cost literals, by the core-guided OLL algorithm. It
// first assumes that all of them are false. If a core shows that one of a, b and c must be true, the
// lower bound rises by one, and "at most one of a, b and c" is assumed in their place.
//
// It adds no clause that rules out a model, so several can share a solver.
type Minimizer struct {
	solver *Solver
	costs  []Lit

	// terms are the literals that are still assumed false. A model that satisfies the premises costs
	// lowerBound, plus at least 1 for each term that is true in it.
	terms      []term
	lowerBound int
	premises   []Lit // the caller's assumptions that cores have relied on

	roles       []role // by literal; all unlisted between uses
	assumptions []Lit
}

// term is a cost literal, or the literal for "at least count inputs of sum are true".
type term struct {
	lit   Lit
	sum   *totalizer
	count int
}

// role marks a literal, for the length of one call, as assumed by the caller (given) or as part of a core (blamed).
type role uint8

const (
	unlisted role = iota
	given
	blamed
)

// NewMinimizer returns a minimizer without cost literals.
func (s *Solver) NewMinimizer() *Minimizer { return &Minimizer{solver: s} }

// Add makes a literal cost 1 when it is true, and 1 more each time that it is added.
func (m *Minimizer) Add(cost Lit) {
	m.costs = append(m.costs, cost)
	m.terms = append(m.terms, term{lit: cost})
}

// LowerBound returns a cost below which there is no model under the last call's assumptions.
// After a call that found a model, it is that model's cost.
func (m *Minimizer) LowerBound() int { return m.lowerBound }

// Bound returns the assumptions that, with those of the last call, leave exactly the models that
// cost no more than LowerBound.
func (m *Minimizer) Bound() []Lit { return m.appendBound(nil) }

func (m *Minimizer) appendBound(lits []Lit) []Lit {
	lits = slices.Grow(lits, len(m.terms))
	for _, t := range m.terms {
		lits = append(lits, t.lit.Not())
	}
	return lits
}

// Minimize leaves a cheapest model under the assumptions in the solver. If there is none, the
// solver's Failed is among the given assumptions.
//
// Clauses, costs and assumptions may be added between calls, and the bound found so far is kept.
// It starts again from 0 only if an assumption that it rests on is left out.
func (m *Minimizer) Minimize(ctx context.Context, assumptions []Lit) (sat bool, err error) {
	m.checkPremises(assumptions)
	for {
		cores, sat, err := m.disjointCores(ctx, assumptions)
		for _, core := range cores {
			m.relax(core)
		}
		if !sat || len(cores) == 0 {
			return sat, err
		}
	}
}

func (m *Minimizer) checkPremises(assumptions []Lit) {
	m.setRoles(assumptions, given)
	defer m.setRoles(assumptions, unlisted)
	if slices.ContainsFunc(m.premises, func(l Lit) bool { return m.roles[l] != given }) {
		m.terms, m.premises, m.lowerBound = nil, nil, 0
		for _, cost := range m.costs {
			m.terms = append(m.terms, term{lit: cost})
		}
	}
}

func (m *Minimizer) setRoles(lits []Lit, r role) {
	m.roles = append(m.roles, make([]role, len(m.solver.values)-len(m.roles))...)
	for _, l := range lits {
		m.roles[l] = r
	}
}

// disjointCores removes one core after another from the terms, until the remaining terms can all be
// false. The caller relaxes the cores only afterwards, which keeps them small and avoids totalizers
// that count the outputs of other totalizers.
func (m *Minimizer) disjointCores(ctx context.Context, assumptions []Lit) (cores [][]term, sat bool, err error) {
	for {
		m.assumptions = m.appendBound(append(m.assumptions[:0], assumptions...))
		if sat, err := m.solver.Solve(ctx, m.assumptions); sat || err != nil {
			return cores, sat, err
		}
		failed, err := m.trim(ctx, m.solver.Failed())
		if err != nil {
			return cores, false, err
		}
		core := m.takeCore(failed, assumptions)
		if len(core) == 0 {
			m.solver.failed = failed
			return cores, false, nil
		}
		cores = append(cores, core)
	}
}

// trim shrinks a core by solving again with only its assumptions. Each round gets them in the reverse
// order, and so may fail on fewer.
func (m *Minimizer) trim(ctx context.Context, failed []Lit) ([]Lit, error) {
	const rounds, maxConflicts = 4, 100
	for range rounds {
		result, err := m.solver.search(ctx, failed, maxConflicts)
		if result != isFalse || len(m.solver.failed) == len(failed) {
			return failed, err
		}
		failed = m.solver.Failed()
	}
	return failed, nil
}

// takeCore removes and returns the terms whose assumptions failed. The caller's own assumptions that
// failed with them become premises, since the lower bound now depends on them.
func (m *Minimizer) takeCore(failed, assumptions []Lit) []term {
	m.setRoles(failed, blamed)
	defer m.setRoles(failed, unlisted)
	m.setRoles(m.premises, unlisted)
	for _, l := range assumptions {
		if m.roles[l] == blamed {
			m.roles[l] = unlisted
			m.premises = append(m.premises, l)
		}
	}
	var core []term
	m.terms = slices.DeleteFunc(m.terms, func(t term) bool {
		if m.roles[t.lit.Not()] != blamed {
			return false
		}
		m.roles[t.lit.Not()] = unlisted
		core = append(core, t)
		return true
	})
	return core
}

// relax raises the lower bound for the one term of a core that must be true. New terms then count a
// second true term of the core, and the next higher count of each sum in it.
func (m *Minimizer) relax(core []term) {
	m.lowerBound++
	inputs := make([]Lit, len(core))
	for i, t := range core {
		inputs[i] = t.lit
		if t.sum != nil {
			m.addCount(t.sum, t.count+1)
		}
	}
	m.addCount(newTotalizer(inputs), 2)
}

func (m *Minimizer) addCount(sum *totalizer, count int) {
	if count <= sum.inputs {
		m.terms = append(m.terms, term{lit: sum.atLeast(m.solver, count), sum: sum, count: count})
	}
}
