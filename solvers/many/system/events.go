package system

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Event is a plain action, or the start or the end of a durative one.
type Event struct {
	Schema    *model.Action
	Time      model.Time
	Condition *model.Formula
	Effect    *model.Effect
}

// Events lists what can change a fact. It allows every run that any durations do, and more: "over all" is
// left out, and an end needs no start before it, only those of the start's conditions that never change.
// Events of one instant do not interfere, so taking them one after another reaches the same state.
func Events(d *model.Domain) (events []Event) {
	for _, a := range d.Actions {
		start := a.ConditionAt(model.AtStart)
		events = append(events, Event{a, model.AtStart, start, a.EffectAt(model.AtStart)})
		if a.Durative != nil {
			end := Joined(model.And, append(staticConjuncts(start), a.ConditionAt(model.AtEnd))...)
			events = append(events, Event{a, model.AtEnd, end, a.EffectAt(model.AtEnd)})
		}
	}
	return events
}

func staticConjuncts(f *model.Formula) (static []*model.Formula) {
	if f.Connective == model.And {
		for _, part := range f.Parts {
			static = append(static, staticConjuncts(part)...)
		}
		return static
	}
	isStatic := true
	f.Comparisons(func(*model.Formula, bool) { isStatic = false })
	f.Literals(func(atomic *model.Formula, _ bool) {
		isStatic = isStatic && (atomic.Atom.Predicate == nil || atomic.Atom.Predicate.Static())
	})
	if !isStatic {
		return nil
	}
	return []*model.Formula{f}
}

// accepted lists the constructs that a system stands for. Numbers are never read, so whatever only sets them is harmless.
var accepted = []string{model.NumericConditions, model.NumericEffects, model.DurativeActions, model.ContinuousEffects, model.TimedValues}

func (s *System) refuseOtherConstructs() {
	for _, unit := range []*model.Unit{&s.Problem.Domain.Unit, &s.Problem.Unit} {
		if !unit.IsFullyRead() {
			s.refuse(unit.Unsupported.Name)
		}
		for _, construct := range unit.Constructs() {
			if !slices.Contains(accepted, construct) {
				s.refuse(construct)
			}
		}
	}
}
