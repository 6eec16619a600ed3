package modify

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Most actions delete only what they require, and delete the old value of what
// they set. These tests find the modifications that bring an action back to that form.

// RequiresWhatIsDeleted reports whether m requires a fact that its action deletes.
func (m *Modification) RequiresWhatIsDeleted() bool {
	return m.Kind == model.AddPrecondition && !m.Negated && !m.IsWide() && slices.ContainsFunc(effectsOfKind(m.Action, model.Delete), m.isAbout)
}

// Consumes reports whether m deletes a fact that its action requires, and does not add again.
func (m *Modification) Consumes() bool {
	return m.Kind == model.AddDeleteEffect && slices.ContainsFunc(required(m.Action.Precondition), m.isAbout) &&
		!slices.ContainsFunc(effectsOfKind(m.Action, model.Add), m.isAbout)
}

// DeletesOldValue reports whether m deletes a fact that differs from one that its
// action adds in just one argument, and that the action requires or that m deletes for all values.
func (m *Modification) DeletesOldValue() bool {
	if m.Kind != model.AddDeleteEffect || len(m.Variables) != 1 && !m.Consumes() {
		return false
	}
	return slices.ContainsFunc(effectsOfKind(m.Action, model.Add), func(added model.Atom) bool {
		return added.Predicate == m.Atom.Predicate && m.differences(added) == 1
	})
}

// IsConsumedAsIn reports whether another action shows that m's fact is one to be
// used up: it uses up such a fact itself, or it undoes what m's action does and gives one back.
func (m *Modification) IsConsumedAsIn(other *model.Action) bool {
	has := func(action *model.Action, kind model.EffectKind, p *model.Predicate) bool {
		return slices.ContainsFunc(effectsOfKind(action, kind), func(atom model.Atom) bool { return atom.Predicate == p })
	}
	if !has(other, model.Add, m.Atom.Predicate) {
		return has(other, model.Delete, m.Atom.Predicate)
	}
	return other != m.Action && slices.ContainsFunc(effectsOfKind(m.Action, model.Add), func(added model.Atom) bool {
		return has(other, model.Delete, added.Predicate) && !has(other, model.Add, added.Predicate)
	})
}

// RequiresWhatIsAdded reports whether m requires a fact that its action adds.
func (m *Modification) RequiresWhatIsAdded() bool {
	return m.Kind == model.AddPrecondition && !m.Negated && !m.IsWide() && slices.ContainsFunc(effectsOfKind(m.Action, model.Add), m.isAbout)
}

// RemovesPurpose reports whether m takes the only add effect from an action that otherwise just uses up what it requires.
func (m *Modification) RemovesPurpose() bool {
	if m.Kind != model.RemoveAddEffect || m.Level == Ground || m.Action.Durative != nil {
		return false
	}
	doesMore, needs := false, required(m.Action.Precondition)
	m.Action.Effect.Walk(func(e *model.Effect) {
		isUsedUp := slices.ContainsFunc(needs, func(atom model.Atom) bool {
			return atom.Predicate == e.Atom.Predicate && slices.Equal(atom.Terms, e.Atom.Terms)
		})
		doesMore = doesMore || e.Kind == model.Add && !slices.Contains(m.Effects, e) || e.Kind == model.Delete && !isUsedUp || e.Kind == model.Numeric
	})
	return !doesMore
}

// ChangesNothing reports whether m is an effect on a fact that its action already
// adds, or a delete that it already has.
func (m *Modification) ChangesNothing() bool {
	has := func(kind model.EffectKind) bool { return slices.ContainsFunc(effectsOfKind(m.Action, kind), m.isAbout) }
	return m.Kind == model.AddEffect && has(model.Add) || m.Kind == model.AddDeleteEffect && (has(model.Add) || has(model.Delete))
}

func (m *Modification) isAbout(atom model.Atom) bool {
	return atom.Predicate != nil && atom.Predicate == m.Atom.Predicate && m.differences(atom) == 0
}

// differences counts the arguments in which one of the action's atoms differs from m's.
func (m *Modification) differences(atom model.Atom) (count int) {
	for i, term := range atom.Terms {
		if v := term.Variable; v != nil && v.Slot < len(m.Arguments) {
			term = model.Term{Object: m.Arguments[v.Slot]}
		}
		own := m.Atom.Terms[i]
		if term != own && (term.Object == nil || own.Object == nil || syntax.Fold(term.Name()) != syntax.Fold(own.Name())) {
			count++
		}
	}
	return count
}

// required lists the atoms that a condition demands outright.
func required(f *model.Formula) (atoms []model.Atom) {
	if f.Connective == model.Atomic {
		return []model.Atom{f.Atom}
	}
	if f.Connective == model.And {
		for _, part := range f.Parts {
			atoms = append(atoms, required(part)...)
		}
	}
	return atoms
}

// effectsOfKind lists the atoms that an action always adds, or always deletes.
func effectsOfKind(action *model.Action, kind model.EffectKind) (atoms []model.Atom) {
	action.Effect.Walk(func(e *model.Effect) {
		if e.Kind == kind && e.Context() == nil {
			atoms = append(atoms, e.Atom)
		}
	})
	return atoms
}

// RepeatsCondition reports whether m is a literal that its action already demands outright.
func (m *Modification) RepeatsCondition() bool {
	var demands func(f *model.Formula, negated bool) bool
	demands = func(f *model.Formula, negated bool) bool {
		switch {
		case f.Connective == model.Not:
			return demands(f.Parts[0], !negated)
		case f.Connective == model.And && !negated:
			return slices.ContainsFunc(f.Parts, func(part *model.Formula) bool { return demands(part, false) })
		case f.Connective == model.Compare:
			return negated == m.Negated && m.Comparison != nil && f.Comparison.String() == m.Comparison.String()
		}
		return f.Connective == model.Atomic && negated == m.Negated && m.isAbout(f.Atom)
	}
	return m.Kind == model.AddPrecondition && !m.IsWide() && demands(m.Action.Precondition, false)
}
