package analysis

import (
	"context"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/timing"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
)

// edit makes modifications in the text, for a search that has the model with time decide its candidates.
func (r *repairer) edit(modifications []*modify.Modification) (result timing.Edited) {
	candidate := &Repair{Modifications: modifications, set: r.set}
	if candidate.write(); candidate.refusal != nil {
		return result
	}
	result.Problems = map[*model.Problem]*model.Problem{}
	for p, edited := range candidate.edited {
		result.Problems[p.Model] = edited.Model
		if edited.Model.HasTime() {
			v := edited.replayPinnedTimed(r.ctx)
			result.BreaksPinned = result.BreaksPinned || v != nil && v.Broken != nil
		}
	}
	return result
}

// durations says for which a repair is verified, or is "" without time.
func (r *Repair) durations() string {
	switch {
	case r.AnyDurations == nil:
		return ""
	case *r.AnyDurations:
		return " for any durations"
	}
	return " for these durations"
}

// noteTiming takes the verdict on one of the problems in the edited text.
func (r *Repair) noteTiming(p *Problem, v *Verdict) {
	if p.Role != model.Flaw || v.AnyDurations == nil {
		return
	}
	r.AnyDurations = new(*v.AnyDurations && (r.AnyDurations == nil || *r.AnyDurations))
}

// dropUntimedReturns leaves out the flaws that return once durations are ignored, if the repair is known to rely on them.
func (r *Repair) dropUntimedReturns() {
	if r.AnyDurations != nil && !*r.AnyDurations {
		r.SideEffects = slices.DeleteFunc(r.SideEffects, func(e SideEffect) bool { return e.Kind == rank.FlawReturns })
	}
}

// timedCut is Cut for a plan with times. The step that it names may fail at its start, while it runs or at its end.
func (p *Problem) timedCut(ctx context.Context, v *Verdict) int {
	var steps []timeline.Step
	for _, step := range v.Steps {
		own := timeline.Step{Action: p.Model.Domain.Actions[step.Schema], Start: step.Start}
		for _, name := range strings.Fields(strings.Trim(step.Action, "()"))[1:] {
			own.Arguments = append(own.Arguments, p.Model.Object(syntax.Fold(name)))
		}
		if own.Action.Durative != nil {
			own.Duration = step.Duration
		}
		steps = append(steps, own)
	}
	cut := -1
	_ = budget.Run(ctx, budget.Limits{}, func(m *budget.Meter) { // At a limit it cannot be told.
		switch _, failure := timeline.New(p.Model, m.Spend).Replay(steps, p.goalRole(), schedule.Separation); {
		case failure == nil:
		case failure.Step == 0:
			cut = len(steps)
		default:
			cut = failure.Step - 1
		}
	})
	return cut
}
