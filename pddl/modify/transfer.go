package modify

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// In returns the same modification in a domain that differs from its own only in
// comments and white space.
func (m *Modification) In(domain *model.Domain) *Modification {
	moved := &Modification{Kind: m.Kind, Level: m.Level, Negated: m.Negated, When: m.When}
	if m.Action != nil {
		moved.Action = domain.Actions[m.Action.Index]
	}
	for _, o := range m.Arguments {
		moved.Arguments = append(moved.Arguments, objectIn(domain, o))
	}
	for _, v := range m.Variables {
		moved.Variables = append(moved.Variables, &model.Variable{Named: v.Named, Slot: v.Slot, Types: typesIn(domain, v.Types)})
	}
	for _, e := range m.Effects {
		moved.Effects = append(moved.Effects, effectsOf(moved.Action)[slices.Index(effectsOf(m.Action), e)])
	}
	if len(moved.Effects) > 0 {
		moved.Atom = moved.Effects[0].Atom
		return moved
	}
	first := moved.adopt(domain, m.Literals()[0])
	moved.Atom, moved.Comparison = first.Atom, first.Comparison
	for _, l := range m.Or {
		moved.Or = append(moved.Or, moved.adopt(domain, l))
	}
	return moved
}

// adopt returns a literal in terms of a domain and of the modification's own variables.
func (m *Modification) adopt(domain *model.Domain, l Literal) Literal {
	if l.Atom.Predicate != nil {
		l.Atom.Predicate = domain.Predicates[l.Atom.Predicate.Index]
	}
	if l.Comparison != nil {
		l.Comparison = l.Comparison.WithLeaves(InFluents(func(f model.Fluent) model.Fluent {
			return model.Fluent{Function: domain.Functions[f.Function.Index], Terms: f.Terms}
		}))
	}
	return l.WithTerms(func(term model.Term) model.Term {
		if term.Variable != nil {
			return model.Term{Variable: slices.Concat(m.Action.Parameters, m.Variables)[term.Variable.Slot]}
		}
		return model.Term{Object: objectIn(domain, term.Object)}
	})
}

func effectsOf(action *model.Action) (effects []*model.Effect) {
	action.Effect.Walk(func(e *model.Effect) { effects = append(effects, e) })
	return effects
}

func objectIn(domain *model.Domain, o *model.Object) *model.Object {
	moved := *o
	moved.Types = typesIn(domain, o.Types)
	return &moved
}

func typesIn(domain *model.Domain, types model.TypeSet) (moved model.TypeSet) {
	for _, t := range types {
		moved = append(moved, domain.Types[t.Index])
	}
	return moved
}
