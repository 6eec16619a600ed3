package timeline

import (
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// Run is a step in progress.
type Run struct {
	Action    *model.Action
	Arguments []*model.Object
	// Duration is the value of ?duration.
	Duration number.Value
	// remembered holds the conditions that are read earlier than the effects which they govern.
	remembered map[memory]bool
}

// memory is one instance of a time specifier within the condition of an effect.
type memory struct {
	specifier *model.Formula
	objects   string
}

func memoryOf(f *model.Formula, b binding) memory {
	return memory{f, strings.Join(model.Names(b), " ")}
}

// Bound is a constraint on a duration, which is on the left. The value may be undefined.
type Bound struct {
	Relation model.Relation
	Value    number.Value
}

// Admits reports whether a duration meets the bound.
func (b Bound) Admits(duration number.Value) bool {
	return b.Value.IsDefined() && b.Relation.Holds(duration.Cmp(b.Value))
}

// Bounds evaluates the constraints on a run's duration that are read at its start, or at its end.
func (x *Execution) Bounds(run *Run, at model.Time) (bounds []Bound) {
	for _, c := range constraintsAt(run.Action, at) {
		bounds = append(bounds, Bound{c.Relation, reader{x, run}.value(c.Value, run.Arguments)})
	}
	return bounds
}

func constraintsAt(a *model.Action, at model.Time) (constraints []model.DurationConstraint) {
	if a.Durative == nil {
		return nil
	}
	for _, c := range a.Durative.Constraints {
		if c.Time == at {
			constraints = append(constraints, c)
		}
	}
	return constraints
}

// Read returns the outcome of a run's start or end. It tests no condition.
func (x *Execution) Read(run *Run, at model.Time) *Outcome {
	o, r := &Outcome{}, reader{x, run}
	x.mention(&o.uses, run.Action.ConditionAt(at), run.Arguments)
	for _, c := range constraintsAt(run.Action, at) {
		o.addOperands(c.Value, run.Arguments)
	}
	r.effect(o, run.Action.EffectAt(at), run.Arguments, true)
	if at != model.AtStart {
		return o
	}
	run.remembered = map[memory]bool{}
	x.eachMemory(run, func(f *model.Formula, b binding) {
		if f.Time == model.AtStart {
			x.mention(&o.uses, f.Parts[0], b)
		}
		run.remembered[memoryOf(f, b)] = f.Time == model.OverAll || r.holds(f.Parts[0], b, false)
	})
	return o
}

// Watched returns what a run reads over all.
func (x *Execution) Watched(run *Run) Footprint {
	var o Outcome
	reader{x, run}.effect(&o, run.Action.EffectAt(model.OverAll), run.Arguments, false)
	x.mention(&o.uses, run.Action.ConditionAt(model.OverAll), run.Arguments)
	x.eachMemory(run, func(f *model.Formula, b binding) {
		if f.Time == model.OverAll {
			x.mention(&o.uses, f.Parts[0], b)
		}
	})
	return o.list
}

// Observe lets time pass for a run: effects whose own condition over all fails now are given up.
func (x *Execution) Observe(run *Run) {
	x.eachMemory(run, func(f *model.Formula, b binding) {
		if f.Time == model.OverAll && !(reader{x, run}).holds(f.Parts[0], b, false) {
			run.remembered[memoryOf(f, b)] = false
		}
	})
}

// eachMemory visits the instances of the earlier conditions of a run's effects at its end.
func (m *Machine) eachMemory(run *Run, visit func(*model.Formula, binding)) {
	if !m.problem.Domain.Has(model.DelayedEffects) {
		return
	}
	var inFormula func(f *model.Formula, b binding, _ bool) bool
	inFormula = func(f *model.Formula, b binding, _ bool) bool {
		if f.Connective != model.Timed {
			return m.eachPart(f, b, false, inFormula)
		}
		visit(f, b)
		return true
	}
	var inEffect func(e *model.Effect, b binding)
	inEffect = func(e *model.Effect, b binding) {
		if e.Kind == model.When {
			inFormula(e.If, b, false)
		}
		m.each(e.Variables, b, func(inner binding) bool {
			for _, part := range e.Parts {
				inEffect(part, inner)
			}
			return true
		})
	}
	inEffect(run.Action.EffectAt(model.AtEnd), run.Arguments)
}
