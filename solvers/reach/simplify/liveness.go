package simplify

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
)

// ForLiveness is ForGoal for the question whether the goal can be lost, so it keeps
// the actions that only do harm. It keeps each fact that the goal reads, each action
// that changes a kept fact, and each fact that such an action reads. The other
// actions neither change a kept fact nor decide whether a kept action can run.
func ForLiveness(m *budget.Meter, t *task.Task, reachable *relax.Reachable) *Task {
	return simplified(m, t, reachable, (*relevance).traceBothWays)
}

// Wanted tells, for a task in normal form, the facts that it can be useful to have
// true, and false. If the goal can be reached from a state, it can from each that
// has at least the same wanted literals.
func Wanted(m *budget.Meter, t *task.Task) (wantedTrue, wantedFalse []bool) {
	accept.Simplification.Require(m, t)
	m.Scratch(func() {
		r := newRelevance(m, t)
		r.trace(&t.Goal)
		for both := range slices.Chunk(r.wanted, 2) {
			wantedTrue, wantedFalse = append(wantedTrue, both[0]), append(wantedFalse, both[1])
		}
	})
	return wantedTrue, wantedFalse
}
