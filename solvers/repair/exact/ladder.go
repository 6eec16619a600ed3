package exact

import (
	"context"

	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

// ladder minimizes several objectives in order, again and again as clauses and
// cost literals are added, and keeps the bounds that it has proved.
type ladder struct {
	solver *zeroone.Solver
	// given and objectives may return more from call to call, never less.
	given      func() []zeroone.Lit
	objectives func() [][]zeroone.Lit
	rungs      []*rung
}

// rung minimizes one objective, of which it has been given the first added literals.
type rung struct {
	*zeroone.Minimizer
	added int
}

func (e *engine) newLadder(given func() []zeroone.Lit, objectives func() [][]zeroone.Lit) *ladder {
	return &ladder{solver: e.solver, given: given, objectives: objectives}
}

// update gives the rungs the cost literals that are new.
func (l *ladder) update() {
	for i, costs := range l.objectives() {
		if i == len(l.rungs) {
			l.rungs = append(l.rungs, &rung{Minimizer: l.solver.NewMinimizer()})
		}
		r := l.rungs[i]
		for _, cost := range costs[r.added:] {
			r.Add(cost)
		}
		r.added = len(costs)
	}
}

// solve leaves a best model in the solver, if there is one.
func (l *ladder) solve(ctx context.Context) (bool, error) {
	l.update()
	assumptions := l.given()
	for i, r := range l.rungs {
		before := r.LowerBound()
		if sat, err := r.Minimize(ctx, assumptions); !sat {
			return false, err
		}
		if r.LowerBound() != before && i+1 < len(l.rungs) {
			// The later rungs' bounds held only under this one's old bound.
			for _, later := range l.rungs[i+1:] {
				*later = rung{Minimizer: l.solver.NewMinimizer()}
			}
			l.update()
		}
		assumptions = append(assumptions, r.Bound()...)
	}
	return true, nil
}

// assumptions admit exactly the models that are as good as the last one.
func (l *ladder) assumptions() []zeroone.Lit {
	l.update()
	assumptions := l.given()
	for _, r := range l.rungs {
		assumptions = append(assumptions, r.Bound()...)
	}
	return assumptions
}

func (l *ladder) lowerBound() int {
	if len(l.rungs) == 0 {
		return 0
	}
	return l.rungs[0].LowerBound()
}
