package reach

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
)

// Relaxed over-approximates the facts that can ever be true and the actions
// that can ever run. It ignores the goal and takes time linear in the task.
// For a task that the relaxation refuses, it rules out nothing.
func Relaxed(t *task.Task) (facts, actions []bool) {
	if !accept.Relaxation.Takes(t) {
		return slices.Repeat([]bool{true}, len(t.Atoms)), slices.Repeat([]bool{true}, len(t.Actions))
	}
	facts, actions = make([]bool, len(t.Atoms)), make([]bool, len(t.Actions))
	m := budget.Unlimited()
	reachable := relax.NewGraph(m, t).Reachable(m)
	for f := range facts {
		facts[f] = reachable.CanBeTrue(task.Fact(f))
	}
	for a := range actions {
		actions[a] = reachable.CanRun(a)
	}
	return facts, actions
}
