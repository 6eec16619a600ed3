package analysis

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/timing"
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
