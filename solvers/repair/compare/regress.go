package compare

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

func updatesOf(action *model.Action) (updates []*model.Effect) {
	action.Effect.Walk(func(e *model.Effect) {
		if e.Kind == model.Numeric {
			updates = append(updates, e)
		}
	})
	return updates
}

// choiceOf returns the nearest "when" or branch of a "oneof" on which an effect depends, or nil.
func choiceOf(e *model.Effect) *model.Effect {
	context := e.Context()
	for context != nil && context.Kind == model.ForEach {
		context = context.Context()
	}
	return context
}

// regressed returns what must hold before an action for the pattern to hold after it, if the action changes
// the pattern's fluents. Conditional updates give one each for all of them, each alone, and none taking place.
func (p pattern) regressed(action *model.Action) (before []pattern) {
	const maxChoices = 6
	// No one leaves room for taking the same action twice.
	if p.through == action {
		return nil
	}
	p.through = action
	updates := updatesOf(action)
	cases, choices := [][]*model.Effect{updates}, []*model.Effect{nil}
	for _, e := range updates {
		if choice := choiceOf(e); !slices.Contains(choices, choice) && len(choices) <= maxChoices {
			choices = append(choices, choice)
		}
	}
	for _, choice := range choices {
		if len(choices) > 1 {
			cases = append(cases, slices.DeleteFunc(slices.Clone(updates), func(e *model.Effect) bool { return choiceOf(e) != nil && choiceOf(e) != choice }))
		}
	}
	for _, taking := range cases {
		if q := p.withLeaves(func(leaf *model.Expression) *model.Expression { return valueAfter(leaf, taking, action) }); q.String() != p.String() {
			before = append(before, q)
		}
	}
	return before
}

// valueAfter returns a leaf's value after some updates, in terms of the state before them.
func valueAfter(leaf *model.Expression, updates []*model.Effect, action *model.Action) *model.Expression {
	value := leaf
	for _, e := range updates {
		binding, matches := match(e.Update.Target, leaf.Fluent, action)
		if !matches {
			continue
		}
		amount := modify.Substituted(e.Update.Value, modify.InTerms(bound(binding)))
		switch e.Update.Operation {
		case model.Assign:
			value = amount
		case model.Increase:
			value = combine(model.Sum, value, amount)
		case model.Decrease:
			value = combine(model.Difference, value, amount)
		case model.ScaleUp:
			value = combine(model.Product, value, amount)
		case model.ScaleDown:
			value = combine(model.Quotient, value, amount)
		default:
			panic(e.Update.Operation.Unhandled())
		}
	}
	return value
}

// match binds the quantified variables of an update's target so that it is a given fluent.
func match(target, fluent model.Fluent, action *model.Action) (binding map[*model.Variable]model.Term, matches bool) {
	if target.Function != fluent.Function {
		return nil, false
	}
	binding = map[*model.Variable]model.Term{}
	for i, t := range target.Terms {
		if _, isBound := binding[t.Variable]; t.Variable != nil && !isBound && !slices.Contains(action.Parameters, t.Variable) {
			binding[t.Variable] = fluent.Terms[i]
		}
		if bound(binding)(t) != fluent.Terms[i] {
			return nil, false
		}
	}
	return binding, true
}
