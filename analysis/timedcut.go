package analysis

import (
	"context"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
)

// CutInTime is Cut for a verdict that has a Timeline. It also returns the index of the event at which
// the step fails, or the number of events if only the goal does. Where the step needs something
// over all, that may be the event of another step, which takes it away.
func (r *Repair) CutInTime(ctx context.Context, p *Problem, v *Verdict) (step, event int) {
	edited := r.edited[p]
	if edited == nil || r.refusal != nil {
		return -1, -1
	}
	problem, plan := edited.Instance(v), make([]timeline.Step, len(v.Steps))
	for i, s := range v.Steps {
		plan[i] = timeline.Step{Action: problem.Domain.Actions[s.Schema], Start: s.Start, Duration: s.Duration}
		for _, name := range strings.Fields(strings.Trim(s.Action, "()"))[1:] {
			plan[i].Arguments = append(plan[i].Arguments, problem.Object(name))
		}
	}
	var failure *timeline.Failure
	err := budget.Run(ctx, budget.Limits{}, func(m *budget.Meter) {
		_, failure = timeline.New(problem, m.Spend).Replay(plan, p.goalRole(), schedule.Separation)
	})
	events := v.Timeline.Events
	switch {
	case err != nil || failure == nil:
		return -1, -1
	case failure.Step == 0 || failure.Time.Cmp(v.Timeline.Time) > 0:
		return len(v.Steps), len(events)
	}
	event = slices.IndexFunc(events, func(e Event) bool { return e.Step == failure.Step && e.Time.Equal(failure.Time) })
	if event < 0 {
		event = slices.IndexFunc(events, func(e Event) bool { return e.Time.Equal(failure.Time) })
	}
	return failure.Step - 1, event
}
