package infer

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many/induct"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
)

// findFixed lists the facts of each predicate that never changes and is only about named objects,
// such as a map or a table of rules. Lemmas would have to spell those out atom by atom.
func (p *program) findFixed() {
	for _, q := range p.predicates {
		isOpen := slices.ContainsFunc(q.arguments, func(set sorts) bool { return set&p.open != 0 })
		if q.source != nil && !q.isInput && q.source.Static() && len(q.arguments) > 0 && !isOpen {
			q.fixed = map[tuple]bool{}
		}
	}
	for _, fact := range p.Init {
		if q := p.bySource[fact.Predicate]; q.fixed != nil {
			var arguments tuple
			for i, t := range fact.Terms {
				arguments[i] = element(slices.Index(p.named, t.Object))
			}
			q.fixed[arguments] = true
		}
	}
}

// confirm has the lemmas checked. It returns them with a description of the fixed predicates that they cannot do without.
func (s *search) confirm() (invariant []*model.Formula, isProof bool) {
	invariant = s.formulas()
	if s.IsUnlike {
		return invariant, induct.IsInductive(s.ctx, s.m, s.System, invariant)
	}
	var fixed []*model.Predicate
	for _, q := range s.predicates {
		if q.fixed != nil {
			fixed = append(fixed, q.source)
		}
	}
	if !induct.Proves(s.ctx, s.m, s.System, invariant, fixed...) {
		return nil, false
	}
	for _, p := range slices.Clone(fixed) {
		others := slices.DeleteFunc(slices.Clone(fixed), func(other *model.Predicate) bool { return other == p })
		if induct.Proves(s.ctx, s.m, s.System, invariant, others...) {
			fixed = others
		}
	}
	for _, p := range fixed {
		invariant = append(invariant, s.describe(s.bySource[p])...)
	}
	return invariant, true
}

// describe says that a fixed predicate holds of its initial facts, and of nothing else.
func (s *search) describe(q *predicate) []*model.Formula {
	w := &writer{program: s.program}
	general := model.Atom{Predicate: q.source}
	for _, set := range q.arguments {
		v, _ := w.declare(set)
		w.variables, general.Terms = append(w.variables, v), append(general.Terms, model.Term{Variable: v})
	}
	w.name()
	var facts, cases []*model.Formula
	for _, fact := range s.Init {
		if fact.Predicate != q.source {
			continue
		}
		var equalities []*model.Formula
		for i, t := range fact.Terms {
			equalities = append(equalities, system.Equality(general.Terms[i], t))
		}
		facts, cases = append(facts, &model.Formula{Connective: model.Atomic, Atom: fact}), append(cases, system.Joined(model.And, equalities...))
	}
	holds := &model.Formula{Connective: model.Atomic, Atom: general}
	if len(facts) == 0 {
		return []*model.Formula{system.Quantified(model.Forall, w.variables, system.Negation(holds))}
	}
	only := &model.Formula{Connective: model.Imply, Parts: []*model.Formula{holds, system.Joined(model.Or, cases...)}}
	return []*model.Formula{system.Joined(model.And, facts...), system.Quantified(model.Forall, w.variables, only)}
}
