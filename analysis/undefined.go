package analysis

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sort"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

const mayBeWhy = "; that may be why the goal is unreachable"

// blameUndefined says which undefined value makes an unreachable goal so, or
// returns "" if the goal would be unreachable anyway.
func blameUndefined(ctx context.Context, p *model.Problem, memory int64) string {
	const effort = 200_000
	if !p.Domain.HasPartialCosts && !ground.HasNumbers(p) {
		return ""
	}
	t, excuses, err := ground.Excusing(ctx, p, ground.Options{Memory: memory})
	if err != nil || len(excuses) == 0 {
		return ""
	}
	switch result := reach.Decide(ctx, t, reach.Options{AnyWitness: true, Effort: effort, Memory: memory}); result.Verdict {
	case Unknown:
		return describeUndefined(t, firstReader(t, excuses[0]), excuses[0]) + mayBeWhy
	case Reachable:
		action, excuse := firstNeeded(t, excuses, result.Plan)
		if !ground.HasNumbers(p) {
			return describeUndefined(t, action, excuse) + "; if all costs were defined, the goal would be reachable"
		}
		return describeUndefined(t, action, excuse) + "; if all values were defined, the goal could be reachable"
	case Unreachable:
	}
	return ""
}

// firstNeeded returns the action at which a plan fails without excuses, or -1 for the goal, and an excuse that gets it further.
func firstNeeded(t *task.Task, excuses []ground.Excuse, plan []int) (action int, excuse ground.Excuse) {
	// Grounding puts the excuses last among the initial facts, in their order.
	progress := func(excused int) (steps int) {
		some := *t
		some.Init = t.Init[:len(t.Init)-len(excuses)+excused]
		_ = number.Catch(func() { // A replay that passes the limit of size counts as getting nowhere.
			ran, reaches := some.Replay(plan)
			steps = ran
			if reaches {
				steps++
			}
		})
		return steps
	}
	fails := progress(0)
	excuse = excuses[sort.Search(len(excuses)-1, func(i int) bool { return progress(i+1) > fails })]
	if fails < len(plan) && readsExcuse(&t.Actions[plan[fails]], excuse) {
		return plan[fails], excuse
	}
	return -1, excuse
}

func readsExcuse(a *task.Action, excuse ground.Excuse) (reads bool) {
	a.Pre.Literals(func(f task.Fact, _ bool) { reads = reads || f == excuse.Fact })
	return reads
}

func firstReader(t *task.Task, excuse ground.Excuse) int {
	return slices.IndexFunc(t.Actions, func(a task.Action) bool { return readsExcuse(&a, excuse) })
}

func describeUndefined(t *task.Task, action int, excuse ground.Excuse) string {
	reads := fmt.Sprintf("%s reads %s, which has no value", excuse.Place, cmp.Or(excuse.Value, "a division by zero"))
	if action < 0 {
		return "a " + reads
	}
	return t.StepName(action) + " cannot run, since its " + reads
}
