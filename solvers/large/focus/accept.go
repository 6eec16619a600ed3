package focus

import (
	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

var errUnsupported = &limit.Error{Kind: limit.Unsupported, Detail: "the model has a construct that only whole grounding supports"}

// Check returns a *limit.Error unless all of a problem is known here. Whatever the model gains later is refused.
func Check(p *model.Problem) error {
	known := p.HasOnly(model.NumericConditions, model.NumericEffects) && p.Domain.HasOnly(model.NumericConditions, model.NumericEffects) && isKnown(p.Goal)
	for _, axiom := range p.Domain.Axioms {
		known = known && isKnown(axiom.Body)
	}
	for _, action := range p.Domain.Actions {
		known = known && action.Durative == nil && isKnown(action.Precondition) && isKnownEffect(action.Effect, false)
	}
	if !known {
		return errUnsupported
	}
	return nil
}

func isKnown(f *model.Formula) bool {
	switch f.Connective {
	case model.And, model.Or, model.Not, model.Imply, model.Exists, model.Forall, model.Atomic, model.Compare:
		for _, part := range f.Parts {
			if !isKnown(part) {
				return false
			}
		}
		return true
	case model.Timed:
	}
	return false
}

func isKnownEffect(e *model.Effect, isConditional bool) bool {
	known := false
	switch e.Kind {
	case model.All, model.Add, model.Delete, model.Numeric:
		known = true
	case model.When:
		known, isConditional = isKnown(e.If), true
	case model.ForEach:
		known, isConditional = true, true
	case model.OneOf:
		// The numbers of an action's outcomes would depend on which of its conditions are folded away.
		known = !isConditional
	case model.At, model.Continuous:
	}
	for _, part := range e.Parts {
		known = known && isKnownEffect(part, isConditional)
	}
	return known
}
