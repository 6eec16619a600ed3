package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// comparisonForm is what a comparison adds to the Form of a guard, beyond that of a literal.
func comparisonForm(c *modify.Comparison) float64 {
	return basisWeights[c.Basis] + guessWeight*float64(c.Guesses) + fluentWeight*float64(len(modify.Fluents(&c.Comparison)))
}

// timeForm is what its time adds to the Form of a modification of a durative action.
func (f *Forms) timeForm(m *modify.Modification) float64 {
	when, isDurative := f.Split.TimeOf(m.Action)
	switch {
	case !isDurative:
	case m.Kind == model.AddPrecondition && when == model.AtEnd:
		return lateCheckWeight
	case m.Kind == model.AddPrecondition && when == model.OverAll && !f.IsBalancing(m):
		return watchingWeight
	}
	return 0
}

// mendsTiming reports whether a modification mends one of the commonest slips in a durative action: a
// condition that is checked only at one instant, or a fact that is used up, or set, only at the end.
func (f *Forms) mendsTiming(m *modify.Modification) bool {
	when, isDurative := f.Split.TimeOf(m.Action)
	if !isDurative {
		return false
	}
	at := func(t model.Time) *modify.Modification {
		moved := *m
		moved.Action = f.Split.PartAt(m.Action, t)
		return &moved
	}
	switch {
	case m.Kind == model.AddPrecondition && when == model.OverAll:
		return at(model.AtStart).RepeatsCondition() || at(model.AtEnd).RepeatsCondition()
	case m.Kind == model.AddPrecondition && when == model.AtStart:
		return at(model.AtEnd).RequiresWhatIsDeleted()
	case m.Kind == model.AddDeleteEffect && when == model.AtStart:
		return len(m.Variables) == 0 && m.Consumes() && at(model.AtEnd).ChangesNothing()
	case m.Kind == model.AddDeleteEffect && when == model.AtEnd:
		// What the start set for the time being is taken back.
		return len(m.Variables) == 0 && !m.ChangesNothing() && slices.ContainsFunc((&modify.Rules{}).Removals(at(model.AtStart).Action), func(added *modify.Modification) bool {
			return added.Atom.String() == m.Atom.String()
		})
	}
	return false
}

// onlyKeepsBounds reports whether a set refuses just the steps that break a bound. That
// nothing is left to do once the money or the room has run out is then no fault of its.
func (a *Assessment) onlyKeepsBounds() bool {
	return !slices.ContainsFunc(a.Modifications, func(m *modify.Modification) bool {
		return !slices.ContainsFunc(m.Literals(), func(l modify.Literal) bool { return l.Comparison != nil && l.Comparison.Basis <= modify.Foreseen })
	})
}
