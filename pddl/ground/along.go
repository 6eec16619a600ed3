package ground

import (
	"context"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Along grounds only the steps of a plan of t, which is a task of p, but keeps every
// function as a fluent, also static ones and those that nothing reads. That is what
// showing the plan needs. It returns the plan in the actions of the new task.
func Along(ctx context.Context, p *model.Problem, t *task.Task, plan []int, opts Options) (*task.Task, []int, error) {
	g := newGrounder(ctx, p, opts)
	g.along = []*task.Action{}
	var names []string
	place := map[int]int{}
	for _, a := range plan {
		if _, seen := place[a]; !seen {
			place[a], names, g.along = len(names), append(names, t.StepName(a)), append(g.along, &t.Actions[a])
		}
	}
	if err := g.run(); err != nil {
		return nil, nil, err
	}
	actions, steps := g.task.StepFinder()(names), make([]int, len(plan))
	for i, a := range plan {
		steps[i] = actions[place[a]]
	}
	return g.task, steps, nil
}
