package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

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
		return len(m.Variables) == 0 && m.Consumes() && changes(at(model.AtEnd).Action, m.Atom.Predicate)
	case m.Kind == model.AddDeleteEffect && when == model.AtEnd:
		// What the start set for the time being is taken back.
		return len(m.Variables) == 0 && !m.ChangesNothing() && slices.ContainsFunc((&modify.Rules{}).Removals(at(model.AtStart).Action), func(added *modify.Modification) bool {
			return added.Atom.String() == m.Atom.String()
		})
	}
	return false
}

func changes(action *model.Action, p *model.Predicate) (found bool) {
	action.Effect.Walk(func(e *model.Effect) { found = found || e.Atom.Predicate == p })
	return found
}
