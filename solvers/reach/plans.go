package reach

import (
	"context"
	"math"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// affordable is the work that Plans spends on going shortest first.
var affordable = plansearch.Enumeration{BlindStates: 1 << 12, Work: 1000 * budget.Millisecond, WorkPerPlan: 200 * budget.Microsecond}

// Plans yields the plans that visit no state twice and end at their first goal
// state, in the task without the facts and actions that cannot help to reach the
// goal. They come shortest first for as long as a fixed amount of work allows,
// and yield, which may keep the plan, is told whether that still holds. Complete
// says that no plan is left; err is the *limit.Error that cut the enumeration short.
func Plans(ctx context.Context, t *task.Task, opts Options, yield func(plan []int, shortestFirst bool) bool) (complete bool, err error) {
	return plans(ctx, t, opts, affordable, yield)
}

func plans(ctx context.Context, t *task.Task, opts Options, e plansearch.Enumeration, yield func(plan []int, shortestFirst bool) bool) (complete bool, err error) {
	err = budget.Run(ctx, opts.Limits(), func(m *budget.Meter) {
		m.Check()
		reachable := relax.NewGraph(m, t).Reachable(m)
		if !reachable.Goal() {
			complete = true
			return
		}
		simple := simplify.ForGoal(m, t, &reachable)
		sp := statespace.New(m, simple.Task, nil)
		e.AnyPlan = func() ([]int, bool) { return anyPlan(m, sp) }
		e.Yield = func(plan []int, shortestFirst bool) bool {
			m.Check()
			return yield(simple.Original(plan), shortestFirst)
		}
		complete = e.Run(m, sp)
	})
	return complete, err
}

// anyPlan races for a plan without needless steps. It does not return unless it has one, or a proof that there is none.
func anyPlan(m *budget.Meter, sp *statespace.Space) (plan []int, found bool) {
	answer, err := budget.Race(m, math.MaxInt64, portfolio(sp))
	if err != nil {
		m.Stop(err)
	}
	if answer.Verdict == Unreachable {
		return nil, false
	}
	plan = answer.Plan
	plansearch.Shorten(m, sp, plan, func(shorter []int) { plan = shorter })
	return plan, true
}
