package reach

import (
	"context"
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
)

// Relaxed over-approximates the facts that can ever be true and the actions
// that can ever run. It ignores the goal and takes time linear in the task.
// For a task that the relaxation refuses, it rules out nothing.
func Relaxed(t *task.Task) (facts, actions []bool) { return RelaxedWithin(context.Background(), t) }

// RelaxedWithin is Relaxed, but calls everything possible once the context has ended.
func RelaxedWithin(ctx context.Context, t *task.Task) (facts, actions []bool) {
	facts, actions = slices.Repeat([]bool{true}, len(t.Atoms)), slices.Repeat([]bool{true}, len(t.Actions))
	if ctx.Err() != nil || !accept.Relaxation.Takes(t) {
		return facts, actions
	}
	_ = budget.Run(ctx, budget.Limits{Memory: math.MaxInt64}, func(m *budget.Meter) {
		reachable := relax.NewGraph(m, t).Reachable(m)
		for f := range facts {
			facts[f] = reachable.CanBeTrue(task.Fact(f))
		}
		for a := range actions {
			actions[a] = reachable.CanRun(a)
		}
	})
	return facts, actions
}
