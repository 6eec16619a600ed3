package modify

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// In returns the same modification in a domain that differs from its own only in
// comments and white space.
func (m *Modification) In(domain *model.Domain) *Modification {
	moved := &Modification{Kind: m.Kind, Level: m.Level, Negated: m.Negated}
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
	moved.Atom = moved.adopt(domain, m.Atom)
	for _, l := range m.Or {
		moved.Or = append(moved.Or, Literal{moved.adopt(domain, l.Atom), l.Negated})
	}
	return moved
}

// adopt returns an atom in terms of a domain and of the modification's own variables.
func (m *Modification) adopt(domain *model.Domain, atom model.Atom) (adopted model.Atom) {
	if atom.Predicate != nil {
		adopted.Predicate = domain.Predicates[atom.Predicate.Index]
	}
	for _, term := range atom.Terms {
		if term.Variable != nil {
			term.Variable = slices.Concat(m.Action.Parameters, m.Variables)[term.Variable.Slot]
		} else {
			term.Object = objectIn(domain, term.Object)
		}
		adopted.Terms = append(adopted.Terms, term)
	}
	return adopted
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
