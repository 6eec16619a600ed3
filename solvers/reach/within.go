package reach

import (
	"context"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Within is Decide as part of a job in another race, under that job's meter, which may unwind it.
// The options' Effort and Progress do not count. The caller must replay the plan.
func Within(ctx context.Context, m *budget.Meter, t *task.Task, opts Options) Result {
	d := decision{ctx: ctx, m: m, opts: opts}
	m.Scratch(func() { d.run(t, opts.firstLook()) })
	if d.Verdict != Unknown {
		d.Stopped = nil
	}
	return d.Result
}
