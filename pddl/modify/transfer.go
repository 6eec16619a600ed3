package modify

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// In returns the same modification in a domain that differs from its own only in
// comments and white space.
func (m *Modification) In(domain *model.Domain) *Modification {
	moved := *m
	moved.Action = domain.Actions[m.Action.Index]
	moved.Arguments, moved.Effects = nil, nil
	for _, o := range m.Arguments {
		moved.Arguments = append(moved.Arguments, objectIn(domain, o))
	}
	before, after := effectsOf(m.Action), effectsOf(moved.Action)
	for _, e := range m.Effects {
		moved.Effects = append(moved.Effects, after[slices.Index(before, e)])
	}
	if len(moved.Effects) > 0 {
		moved.Atom = moved.Effects[0].Atom
		return &moved
	}
	moved.Atom = model.Atom{}
	if m.Atom.Predicate != nil {
		moved.Atom.Predicate = domain.Predicates[m.Atom.Predicate.Index]
	}
	for _, term := range m.Atom.Terms {
		if term.Variable != nil {
			term.Variable = moved.Action.Parameters[term.Variable.Slot]
		} else {
			term.Object = objectIn(domain, term.Object)
		}
		moved.Atom.Terms = append(moved.Atom.Terms, term)
	}
	return &moved
}

func effectsOf(action *model.Action) (effects []*model.Effect) {
	action.Effect.Walk(func(e *model.Effect) { effects = append(effects, e) })
	return effects
}

func objectIn(domain *model.Domain, o *model.Object) *model.Object {
	moved := *o
	moved.Types = nil
	for _, t := range o.Types {
		moved.Types = append(moved.Types, domain.Types[t.Index])
	}
	return &moved
}
