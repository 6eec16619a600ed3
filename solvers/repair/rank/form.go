package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// Form scores how a modification looks, with no regard to what it does in any problem.
func (f *Forms) Form(m *modify.Modification) float64 {
	score := modificationWeight + variableWeight*float64(len(m.Variables)) + f.hidingWeight(m) + f.timeForm(m)
	if f.IsBalancing(m) {
		score -= balancingBonus
	} else if f.followsSibling(m) && m.Kind == model.AddPrecondition {
		score -= siblingGuardBonus
	} else if f.followsSibling(m) {
		score -= siblingEffectBonus
	}
	switch m.Kind {
	case model.AddPrecondition:
		if m.Disables() {
			return score
		}
		if len(m.Or) == 0 && m.Literals()[0].IsEquality() && !m.Negated || m.RequiresWhatIsAdded() {
			score += narrowingWeight
		}
		if m.IgnoresItsParameters() {
			score += GlobalWeight
		}
		if !m.RelatesItsVariables() {
			score += UnrelatedVariablesWeight
		}
		for _, l := range m.Literals() {
			score += f.LiteralForm(l) + f.foreignness(m, l.Atom)
		}
		return score - literalWeight
	case model.AddDeleteEffect:
		return score + f.deleteForm(m) + constantWeight*countConstants(m.Atom) + f.foreignness(m, m.Atom)
	case model.AddEffect:
		if f.isValue(m.Atom.Predicate) {
			score += valueLossWeight
		}
		if p := m.Atom.Predicate; p.Added && !f.needed[p] && !f.avoided[p] && !f.wanted[p] && !f.namedByFlaw[p] {
			score += repurposingWeight
		}
		return score + addWeight + constantWeight*countConstants(m.Atom)
	case model.RemoveAddEffect:
		if m.RemovesPurpose() {
			score += purposeWeight
		}
		return score + removalWeight
	case model.RemoveInitialFact:
		return score
	}
	panic(m.Kind.Unhandled())
}

func (f *Forms) deleteForm(m *modify.Modification) float64 {
	switch {
	case f.replacesValue(m) && m.IsWide():
		return replacingWeight
	case f.replacesValue(m), f.mendsTiming(m):
		return 0
	case f.IsBalancing(m):
		return consumingWeight
	case f.isValue(m.Atom.Predicate):
		return deleteWeight + valueLossWeight
	}
	return deleteWeight
}

// GuardForm is the Form of a guard with some variables, less that of its literals.
func GuardForm(variables int) float64 {
	return modificationWeight + variableWeight*float64(variables) - literalWeight
}

// PlainGuardForm is the least Form of a guard with some literals that is not balancing.
func PlainGuardForm(literals int) float64 { return GuardForm(0) + literalWeight*float64(literals) }

// LiteralForm is what a literal adds to the Form of a guard.
func (f *Forms) LiteralForm(l modify.Literal) float64 {
	score := literalWeight
	if l.Comparison != nil {
		return score + comparisonForm(l.Comparison)
	}
	if f.level != modify.Ground {
		score += constantWeight * countConstants(l.Atom)
	}
	if l.Negated {
		score += negationWeight
	}
	if p := l.Atom.Predicate; !f.namedByFlaw[p] {
		score += unrelatedWeight
		if f.wanted[p] && p.Added && !p.Deleted && !f.needed[p] && !f.avoided[p] {
			score += outcomeWeight
		}
	}
	return score
}

func countConstants(atom model.Atom) (count float64) {
	for _, term := range atom.Terms {
		if term.Object != nil {
			count++
		}
	}
	return count
}

func (f *Forms) foreignness(m *modify.Modification, atom model.Atom) (score float64) {
	for _, term := range atom.Terms {
		lacks := func(p *model.Problem) bool { return p.Object(term.Name()) == nil }
		if term.Object != nil && !slices.Contains(m.Arguments, term.Object) && slices.ContainsFunc(f.problems, lacks) {
			score += foreignWeight
		}
	}
	return score
}

// IsBalancing reports whether a modification looks like a literal that was forgotten.
func (f *Forms) IsBalancing(m *modify.Modification) bool {
	switch {
	case m.Level != modify.Schema || m.IsWide():
		return false
	case f.mendsTiming(m):
		return true
	case !m.Consumes():
		return m.RequiresWhatIsDeleted()
	}
	return m.DeletesOldValue() || slices.ContainsFunc(f.problems[0].Domain.Actions, m.IsConsumedAsIn)
}

// replacesValue tells a value from a record of what happened, which starts out empty and only grows.
func (f *Forms) replacesValue(m *modify.Modification) bool {
	return m.DeletesOldValue() && (m.Consumes() || m.Atom.Predicate.Deleted || f.initial[m.Atom.Predicate])
}
