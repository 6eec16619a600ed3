package timed

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Drift is the functions whose values a ground task does not know, since they depend on how much time has passed.
type Drift struct {
	functions map[*model.Function]bool
	// durations says that ?duration is not known either.
	durations bool
}

// DriftOf finds the functions that change continuously, and those that are computed from them.
func DriftOf(d *model.Domain) Drift { return driftOf(d, true, false) }

func schemasOf(d *model.Domain) []*model.Action {
	return slices.Concat(d.Actions, d.Events, d.Processes)
}

// driftOf follows the effects from the chosen sources: continuous change, ?duration, or both.
func driftOf(d *model.Domain, continuous, durations bool) Drift {
	drift := Drift{map[*model.Function]bool{}, durations}
	for before := -1; before < len(drift.functions); {
		before = len(drift.functions)
		for _, a := range schemasOf(d) {
			a.Effect.Walk(func(e *model.Effect) {
				if e.Update != nil && (continuous && e.Kind == model.Continuous || drift.reaches(e.Update.Value)) {
					drift.functions[e.Update.Target.Function] = true
				}
			})
		}
	}
	return drift
}

// Has reports whether a function drifts.
func (drift Drift) Has(f *model.Function) bool { return drift.functions[f] }

func (drift Drift) reaches(x *model.Expression) bool {
	return x.Kind == model.Duration && drift.durations || x.Kind == model.FluentValue && drift.Has(x.Fluent.Function) ||
		slices.ContainsFunc(x.Operands, drift.reaches)
}

func (drift Drift) decides(c *model.Comparison) bool {
	return drift.reaches(c.Left) || drift.reaches(c.Right)
}

// matters reports whether what drifts can decide what happens: a condition, a duration or a divisor
// reads it, or one of two assignments that must agree.
func (drift Drift) matters(p *model.Problem) (matters bool) {
	inFormula := func(f *model.Formula) {
		f.Comparisons(func(c *model.Formula, _ bool) { matters = matters || drift.decides(c.Comparison) })
	}
	inEffect := func(e *model.Effect) {
		if e.If != nil {
			inFormula(e.If)
		}
		if u := e.Update; u != nil {
			matters = matters || u.Operation == model.ScaleDown && drift.reaches(u.Value)
			u.Value.Walk(func(x *model.Expression) {
				matters = matters || x.Kind == model.Quotient && slices.ContainsFunc(x.Operands[1:], drift.reaches)
			})
		}
	}
	inFormula(p.Goal)
	for _, axiom := range p.Domain.Axioms {
		inFormula(axiom.Body)
	}
	for _, a := range slices.Concat(p.Domain.Actions, p.Domain.Events) {
		inFormula(a.Precondition)
		a.Effect.Walk(inEffect)
		for _, at := range []model.Time{model.AtStart, model.AtEnd} {
			matters = matters || slices.ContainsFunc(ground.AppendRivals(nil, a.EffectAt(at)), drift.reaches)
		}
		if a.Durative != nil {
			matters = matters || slices.ContainsFunc(a.Durative.Constraints, func(c model.DurationConstraint) bool { return drift.reaches(c.Value) })
		}
	}
	return matters
}

// readsDurations reports whether ?duration can decide a condition, directly or through effects.
func readsDurations(p *model.Problem) bool { return driftOf(p.Domain, false, true).matters(p) }

// DurationsChange reports whether a duration reads a function that an effect or a timed value sets.
func DurationsChange(p *model.Problem) (changes bool) {
	for _, a := range p.Domain.Actions {
		if a.Durative == nil {
			continue
		}
		for _, c := range a.Durative.Constraints {
			c.Value.Walk(func(x *model.Expression) {
				changes = changes || x.Kind == model.FluentValue && (x.Fluent.Function.Changed || p.SetsLater(x.Fluent.Function))
			})
		}
	}
	return changes
}

// Inexact names a construct of a problem whose plans cannot be replayed, or returns "". Such a
// problem is only relaxed, so its goal may be proved unreachable but is never shown reachable.
func Inexact(p *model.Problem) string {
	d := p.Domain
	switch drifts := DriftOf(d).matters(p); {
	case drifts && d.Has(model.Processes):
		return model.Processes
	case drifts:
		return model.ContinuousEffects
	case d.Has(model.Events):
		return model.Events
	case d.Has(model.HardConstraints) || p.Has(model.HardConstraints):
		return model.HardConstraints
	}
	return ""
}
