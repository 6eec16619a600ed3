package timed

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// needsOfContinuous returns those continuous effects that a start can test for undefined values.
//
// Such an effect needs its values over all, that is only after the start has taken effect. Testing them
// before is the same only if nothing can change the answer. Other effects are left out, which adds plans.
func (r *rewriter) needsOfContinuous(e *model.Effect) *model.Effect {
	if e.Kind == model.When || e.Kind == model.Continuous && !r.isSettled(e.Update) {
		r.relax(model.ContinuousEffects)
		return &model.Effect{}
	}
	kept := *e
	kept.Parts = nil
	for _, part := range e.Parts {
		kept.Parts = append(kept.Parts, r.needsOfContinuous(part))
	}
	return &kept
}

// isSettled reports whether an update's amount never changes, and its target is only ever increased and decreased.
func (r *rewriter) isSettled(u *model.Update) bool {
	p, target := r.original, u.Target.Function
	isSettled := !slices.ContainsFunc(p.TimedValues, func(v model.TimedValue) bool { return v.Value.Function == target })
	r.expression(u.Value).Walk(func(x *model.Expression) {
		isSettled = isSettled && (x.Kind != model.FluentValue || !x.Fluent.Function.Changed)
	})
	for _, a := range schemasOf(p.Domain) {
		a.Effect.Walk(func(e *model.Effect) {
			if other := e.Update; other != nil && other.Target.Function == target {
				isSettled = isSettled && (other.Operation == model.Increase || other.Operation == model.Decrease)
			}
		})
	}
	return isSettled
}
