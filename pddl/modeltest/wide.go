package modeltest

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// Wide makes up a type-correct modification of a kind, whatever the directives allow: a guard, a universal
// delete, an add effect or the removal of one of the problem's facts. choose returns a number below its
// argument. The result is nil if the choices lead to none.
func Wide(p *model.Problem, kind model.Kind, choose func(int) int) *modify.Modification {
	domain := p.Domain
	if kind == model.RemoveInitialFact {
		if len(p.Init) == 0 {
			return nil
		}
		return &modify.Modification{Kind: kind, Level: modify.Schema, Atom: p.Init[choose(len(p.Init))]}
	}
	if len(domain.Actions) == 0 {
		return nil
	}
	action := domain.Actions[choose(len(domain.Actions))]
	maker := literalMaker{domain: domain, action: action, choose: choose}
	count := 1
	if kind == model.AddPrecondition {
		count += choose(3)
	}
	var literals []modify.Literal
	for range count {
		if literal, ok := maker.literal(kind); ok {
			literals = append(literals, literal)
		}
	}
	switch {
	case len(literals) < count:
		return nil
	case kind == model.AddPrecondition:
		return modify.NewGuard(action, maker.variables, literals)
	case kind == model.AddDeleteEffect:
		return modify.NewDelete(action, maker.variables, literals[0].Atom)
	}
	return &modify.Modification{Kind: kind, Level: modify.Schema, Action: action, Atom: literals[0].Atom}
}

// literalMaker makes up the literals of one modification, and the variables that they share.
type literalMaker struct {
	domain    *model.Domain
	action    *model.Action
	choose    func(int) int
	variables []*model.Variable
}

func (m *literalMaker) literal(kind model.Kind) (l modify.Literal, ok bool) {
	isCondition := kind == model.AddPrecondition
	l.Negated = isCondition && m.choose(2) == 1
	if isCondition && m.choose(4) == 3 {
		left := m.term(model.TypeSet{m.domain.Types[m.choose(len(m.domain.Types))]}, true)
		if left.Variable == nil {
			return l, false
		}
		right := m.term(left.Variable.Types, true)
		l.Atom.Terms = []model.Term{left, right}
		return l, right != left && right != model.Term{}
	}
	predicates := slices.DeleteFunc(slices.Clone(m.domain.Predicates), func(p *model.Predicate) bool { return p.Derived && !isCondition })
	if len(predicates) == 0 {
		return l, false
	}
	l.Atom.Predicate = predicates[m.choose(len(predicates))]
	for _, parameter := range l.Atom.Predicate.Parameters {
		l.Atom.Terms = append(l.Atom.Terms, m.term(parameter.Types, kind != model.AddEffect))
	}
	return l, !slices.Contains(l.Atom.Terms, model.Term{})
}

// term returns a term of the types, or the zero term.
func (m *literalMaker) term(types model.TypeSet, mayQuantify bool) model.Term {
	var terms []model.Term
	for _, v := range slices.Concat(m.action.Parameters, m.variables) {
		terms = append(terms, model.Term{Variable: v})
	}
	for _, o := range m.domain.Constants {
		terms = append(terms, model.Term{Object: o})
	}
	terms = slices.DeleteFunc(terms, func(t model.Term) bool { return !types.Accepts(t) })
	switch {
	case mayQuantify && len(m.variables) < 2 && (len(terms) == 0 || m.choose(3) > 0):
		m.variables = append(m.variables, &model.Variable{Types: types})
		return model.Term{Variable: m.variables[len(m.variables)-1]}
	case len(terms) == 0:
		return model.Term{}
	}
	return terms[m.choose(len(terms))]
}
