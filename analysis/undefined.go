package analysis

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// blameUndefined says which undefined cost makes an unreachable goal so, or
// returns "" if the goal would be unreachable anyway.
func blameUndefined(ctx context.Context, p *model.Problem, memory int64) string {
	const effort = 200_000
	if !p.Domain.HasPartialCosts {
		return ""
	}
	t, undefined, err := ground.IgnoringCosts(ctx, p, ground.Options{Memory: memory})
	if err != nil || len(undefined) == 0 {
		return ""
	}
	result := reach.Decide(ctx, t, reach.Options{AnyWitness: true, Effort: effort, Memory: memory})
	if result.Verdict == Unknown {
		first := slices.Min(slices.Collect(maps.Keys(undefined)))
		return describeUndefined(t, first, undefined[first][0]) + "; that may be why the goal is unreachable"
	}
	state := t.Initial()
	for _, action := range result.Plan {
		for _, cost := range undefined[action] {
			if cost.If == nil || cost.If.Holds(state) {
				return describeUndefined(t, action, cost) + "; if all costs were defined, the goal would be reachable"
			}
		}
		t.Apply(state, action)
	}
	return ""
}

func describeUndefined(t *task.Task, action int, cost ground.UndefinedCost) string {
	return fmt.Sprintf("%s cannot run, since its cost reads %s, which has no value", t.StepName(action), cmp.Or(cost.Value, "a division by zero"))
}
