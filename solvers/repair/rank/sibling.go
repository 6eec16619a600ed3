package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
)

// trait is a way in which an action uses a predicate, in terms of the modification that would give it one.
type trait struct {
	kind      model.Kind
	predicate *model.Predicate
	// negated is for a precondition, and universal for a delete.
	negated, universal bool
}

func traitsOf(action *model.Action) map[trait]bool {
	traits := map[trait]bool{}
	action.Precondition.Literals(func(atomic *model.Formula, negated bool) {
		traits[trait{kind: model.AddPrecondition, predicate: atomic.Atom.Predicate, negated: negated}] = atomic.Atom.Predicate != nil
	})
	action.Effect.Walk(func(e *model.Effect) {
		if e.Kind == model.Add {
			traits[trait{kind: model.AddEffect, predicate: e.Atom.Predicate}] = true
		}
		if e.Kind == model.Delete {
			traits[trait{kind: model.AddDeleteEffect, predicate: e.Atom.Predicate}] = true
			if context := e.Context(); context != nil && context.Kind == model.ForEach {
				traits[trait{kind: model.AddDeleteEffect, predicate: e.Atom.Predicate, universal: true}] = true
			}
		}
	})
	return traits
}

// followsSibling reports whether a modification gives its action what another has
// that does much the same: a second way to end a session, say, that clears one more flag.
func (f *Forms) followsSibling(m *modify.Modification) bool {
	if m.Level != modify.Schema || m.Action == nil || len(m.Or) > 0 {
		return false
	}
	if f.siblingTraits[m.Action] == nil {
		f.siblingTraits[m.Action] = f.findSiblingTraits(m.Action)
	}
	return f.siblingTraits[m.Action][trait{m.Kind, m.Atom.Predicate, m.Negated, m.Kind == model.AddDeleteEffect && m.IsWide()}]
}

// findSiblingTraits returns those that an action lacks and a sibling has. A sibling
// has at least half of the action's effects.
func (f *Forms) findSiblingTraits(action *model.Action) map[trait]bool {
	own, lacking := traitsOf(action), map[trait]bool{}
	actions := f.problems[0].Domain.Actions
	if len(actions) > effort.MaxSchemas {
		return lacking
	}
	for _, other := range actions {
		theirs, effects, shared := traitsOf(other), 0, 0
		for t := range own {
			if t.kind != model.AddPrecondition && !t.universal {
				effects++
				if theirs[t] {
					shared++
				}
			}
		}
		for t, has := range theirs {
			// Half of the replacement of a value is no trait to copy.
			replaces := t.kind != model.AddPrecondition && theirs[trait{kind: model.AddEffect, predicate: t.predicate}] && theirs[trait{kind: model.AddDeleteEffect, predicate: t.predicate}]
			lacking[t] = lacking[t] || has && !replaces && !own[t] && shared > 0 && 2*shared >= effects
		}
	}
	return lacking
}

// isValue reports whether the domain only ever replaces a predicate's facts, as it does a place or a mode.
func (f *Forms) isValue(p *model.Predicate) bool {
	is, known := f.values[p]
	if !known {
		is = p.Deleted && !slices.ContainsFunc(f.problems[0].Domain.Actions, func(action *model.Action) bool {
			traits := traitsOf(action)
			return traits[trait{kind: model.AddDeleteEffect, predicate: p}] != traits[trait{kind: model.AddEffect, predicate: p}]
		})
		f.values[p] = is
	}
	return is
}
