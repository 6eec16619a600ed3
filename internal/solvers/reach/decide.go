// Package reach decides whether a ground task has a plan.
//
// Decide goes from cheap to dear under one budget: relaxed reachability,
// simplification, a bounded breadth-first search, and then a race between
// heuristic searches and provers. The sub-packages hold the techniques, and
// docs/reachability.md says where each is sound.
package reach

import (
	"context"
	"math"

	"github.com/pddl-shield/pddl-shield/internal/pddl/task"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/search"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/simplify"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/space"
)

// The work of the first breadth-first search, for a program and for a person.
const (
	quickLook    = 100 * budget.Microsecond
	thoroughLook = 3 * budget.Millisecond
)

// A person's witness of up to fewSteps gets a second look for a shortest one, even unasked.
const (
	fewSteps   = 12
	secondLook = 12 * budget.Millisecond
)

// fewActions is the size up to which looking for repeated actions costs more than it saves.
const fewActions = 256

// Decide finds a witness for the task's goal or proves that there is none.
func Decide(ctx context.Context, t *task.Task, opts Options) Result {
	d := decision{task: t, opts: opts}
	err := budget.Run(ctx, opts.limits(), func(m *budget.Meter) {
		d.m = m
		d.run()
	})
	if d.Verdict == Unknown && err != nil {
		d.Stopped = err
	}
	if d.Verdict == Reachable {
		d.Plan = d.simple.Original(d.Plan)
		if _, ok := t.Replay(d.Plan); !ok {
			panic("reach: a witness does not replay")
		}
	}
	d.Expansions, d.Effort = d.m.Expansions, d.m.Ticks()/budget.Microsecond+1
	return d.Result
}

func (o *Options) limits() budget.Limits {
	return budget.Limits{Memory: o.Memory, Ticks: min(o.Effort, math.MaxInt64/budget.Microsecond) * budget.Microsecond, Progress: o.Progress}
}

// decision is one run of Decide. Its Result is good whenever a limit strikes;
// until the end, Plan refers to the simplified task.
type decision struct {
	Result
	m      *budget.Meter
	task   *task.Task
	opts   Options
	simple *simplify.Task
	space  *space.Space
}

func (d *decision) run() {
	m := d.m
	m.CheckContext()
	reachable := relax.NewGraph(m, d.task).Reachable(m)
	if !reachable.Goal() {
		d.Result = *proved("relaxed reachability", explainRelaxed(d.task, &reachable))
		return
	}
	d.simple = simplify.ForGoal(m, d.task, &reachable)
	if len(d.simple.Actions) > fewActions {
		d.simple.DropRepeats(m)
	}
	d.space = space.New(m, d.simple.Task, nil)
	look := int64(thoroughLook)
	if d.opts.AnyWitness {
		look = quickLook
	}
	var answer *Result
	m.Scratch(func() { answer = shortestOf(search.Breadth(m, d.space, look)) })
	if answer == nil {
		if answer, d.Stopped = budget.Race(m, math.MaxInt64, portfolio(d.space)); answer == nil {
			return
		}
	}
	d.Result = *answer
	if d.Verdict == Reachable && !d.Shortest {
		d.improve()
	}
}

// improve shortens the witness, and proves a shortest one if that is asked for.
func (d *decision) improve() {
	search.Shorten(d.m, d.space, d.Plan, func(plan []int) { d.Plan = plan })
	ticks := int64(math.MaxInt64)
	if !d.opts.Shortest {
		if d.opts.AnyWitness || len(d.Plan) > fewSteps {
			return
		}
		ticks = secondLook
	}
	if answer, _ := budget.Race(d.m, ticks, optimisers(d.space, d.Plan)); answer != nil {
		d.Result = *answer
	}
}
