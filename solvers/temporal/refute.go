package temporal

import (
	"context"
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/encode"
)

// Refute is Decide without witnesses, for a task that is not that of its problem: one with
// another goal, or with excuses. It soon gives up where the goal seems reachable.
func Refute(ctx context.Context, t *timed.Task, role timeline.Role, opts reach.Options) Result {
	opts.AnyWitness = true
	d := &decision{ctx: ctx, role: role, opts: opts, inexact: "altered tasks"}
	return run(ctx, opts, func(m *budget.Meter, result *Result) {
		d.prune(m, t)
		if answer, err := budget.Race(m, math.MaxInt64, d.portfolio()); answer != nil {
			*result = *answer
		} else {
			result.Stopped = err
		}
	})
}

// Relaxation returns a task without time that has a plan if t has one. t must be ground for
// any durations. The error is a *limit.Error.
func Relaxation(ctx context.Context, t *timed.Task, role timeline.Role, opts reach.Options) (relaxed *task.Task, err error) {
	err = run(ctx, opts, func(m *budget.Meter, _ *Result) {
		counting := slices.Repeat([]encode.Counting{encode.Roughly}, len(t.Actions))
		relaxed = encode.Untimed(m, t, role, encode.GuardsOf(m, t), counting).Task
	}).Stopped
	return relaxed, err
}
