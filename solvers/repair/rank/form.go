package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/snap"
)

// Forms judges modifications by their text alone, and by how the model uses each predicate.
type Forms struct {
	// Split is nil unless the problems stand for ones with time.
	Split *snap.Split

	problems []*model.Problem
	level    modify.Level
	// namedByFlaw holds those of the flaws' goals, and what the derived ones among them are made of.
	namedByFlaw map[*model.Predicate]bool
	// needed and avoided hold those that a condition of an action reads positively, and negatively.
	needed, avoided map[*model.Predicate]bool
	// initial holds those with a fact in some initial state.
	initial map[*model.Predicate]bool
	// wanted holds those that a kept goal names.
	wanted map[*model.Predicate]bool
	// siblingTraits and values remember what findSiblingTraits and isValue found.
	siblingTraits map[*model.Action]map[trait]bool
	values        map[*model.Predicate]bool
}

// NewForms returns the judge for the problems of one repair.
func NewForms(flaws, kept []*model.Problem, level modify.Level) *Forms {
	problems := slices.Concat(flaws, kept)
	domain := problems[0].Domain
	f := &Forms{
		problems: problems, level: level, namedByFlaw: map[*model.Predicate]bool{}, needed: map[*model.Predicate]bool{}, avoided: map[*model.Predicate]bool{},
		initial: map[*model.Predicate]bool{}, wanted: map[*model.Predicate]bool{}, values: map[*model.Predicate]bool{}, siblingTraits: map[*model.Action]map[trait]bool{},
	}
	for _, p := range problems {
		for _, fact := range p.Init {
			f.initial[fact.Predicate] = true
		}
	}
	for _, p := range kept {
		markRead(domain, p.Goal, f.wanted, f.wanted)
	}
	for _, flaw := range flaws {
		markRead(domain, flaw.Goal, f.namedByFlaw, f.namedByFlaw)
	}
	for _, action := range domain.Actions {
		markRead(domain, action.Precondition, f.needed, f.avoided)
		action.Effect.Walk(func(e *model.Effect) {
			if e.If != nil {
				markRead(domain, e.If, f.needed, f.avoided)
				markRead(domain, e.If, f.avoided, f.needed)
			}
		})
	}
	return f
}

// markRead notes the predicates that a condition reads, also through derived ones.
func markRead(domain *model.Domain, f *model.Formula, positive, negative map[*model.Predicate]bool) {
	f.Literals(func(atomic *model.Formula, negated bool) {
		same, opposite := positive, negative
		if negated {
			same, opposite = negative, positive
		}
		if read := atomic.Atom.Predicate; read != nil && !same[read] {
			same[read] = true
			for _, axiom := range domain.Axioms {
				if axiom.Predicate == read {
					markRead(domain, axiom.Body, same, opposite)
				}
			}
		}
	})
}

// IsAvoided reports whether making a predicate's facts true can stop an action or a flaw.
func (f *Forms) IsAvoided(p *model.Predicate) bool {
	return f.avoided[p] || f.namedByFlaw[p]
}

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

// Hides reports whether a modification may conceal a flaw rather than prevent it.
func (f *Forms) Hides(m *modify.Modification) bool { return f.hiding(m) != "" }

// hiding returns the way in which a modification may conceal a flaw, or "".
// Consuming a fact or replacing its value is what actions do, and hides nothing.
func (f *Forms) hiding(m *modify.Modification) SideEffectKind {
	p := m.Atom.Predicate
	switch {
	case m.Kind == model.AddPrecondition, m.Kind == model.RemoveInitialFact, m.Consumes(), f.replacesValue(m):
	case f.namedByFlaw[p]:
		return HidesFlaw
	case p.Static() && (m.Kind != model.AddEffect || !f.avoided[p]):
		return ChangesStatic
	}
	return ""
}

// hidingWeight tells erasing a record from revoking something that actions depend on.
func (f *Forms) hidingWeight(m *modify.Modification) float64 {
	p, kind := m.Atom.Predicate, f.hiding(m)
	switch {
	case kind == ChangesStatic:
		return staticWeight
	case kind != HidesFlaw && m.Consumes() && !f.IsBalancing(m) && f.namedByFlaw[p]:
		return revokingWeight
	case kind != HidesFlaw:
		return 0
	case m.Kind == model.AddDeleteEffect && f.needed[p] && p.Added:
		return revokingWeight
	}
	return erasingWeight
}

// Hiding lists the side effects that show in the text of some modifications.
func (f *Forms) Hiding(modifications []*modify.Modification) []SideEffect {
	return f.hidingEffects(modifications, false)
}

// hidingEffects takes a fact that never changed as meant to be consumed, unless safe steps relied on it.
func (f *Forms) hidingEffects(modifications []*modify.Modification, refusesSafeSteps bool) (effects []SideEffect) {
	for _, m := range modifications {
		kind := f.hiding(m)
		if kind == "" && m.Consumes() && m.Atom.Predicate.Static() && refusesSafeSteps {
			kind = ChangesStatic
		}
		isKnown := func(e SideEffect) bool {
			return e.Kind == kind && e.Action == m.Action && e.Predicate == m.Atom.Predicate
		}
		if kind != "" && !slices.ContainsFunc(effects, isKnown) {
			effects = append(effects, SideEffect{Kind: kind, Action: m.Action, Predicate: m.Atom.Predicate})
		}
	}
	return effects
}
