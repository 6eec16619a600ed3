package editspace

import (
	"encoding/binary"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

type schemaLevel struct {
	removals map[*model.Effect]ID
	additive map[schemaKey][]ID
}

type schemaKey struct {
	kind   model.Kind
	action *model.Action
}

func (s *Space) indexSchemas() {
	s.removals, s.additive = map[*model.Effect]ID{}, map[schemaKey][]ID{}
	for _, action := range s.Domain.Actions {
		for _, m := range s.Rules.Removals(action) {
			id := s.number(m, action.Index)
			for _, e := range m.Effects {
				s.removals[e] = id
			}
		}
	}
	for _, p := range s.Problems {
		actions := map[int][]int{}
		for i := range p.Actions {
			schema := int(p.Actions[i].Schema)
			actions[schema] = append(actions[schema], i)
		}
		s.actionsAt = append(s.actionsAt, actions)
	}
}

// maxCompared bounds the instances over which candidates are compared. Above
// it, duplicates cost less than finding them.
const maxCompared = 200

// candidates lists a schema's new preconditions or delete effects. Of those that
// do the same to every instance in the set it keeps the first and any that
// looks like a forgotten literal, and of those that do nothing, none.
func (s *Space) candidates(kind model.Kind, action *model.Action) []ID {
	ids, known := s.additive[schemaKey{kind, action}]
	if known {
		return ids
	}
	instances := 0
	for _, actions := range s.actionsAt {
		instances += len(actions[action.Index])
	}
	seen := map[string]bool{}
	for m := range s.Rules.Additions(kind, s.Domain, action) {
		if !s.spend(16) {
			break
		}
		if instances <= maxCompared {
			signature, matters := s.signature(m)
			if !matters || seen[signature] && !m.Consumes() && !m.RequiresWhatIsDeleted() {
				continue
			}
			seen[signature] = true
		}
		ids = append(ids, s.number(m, action.Index))
	}
	s.additive[schemaKey{kind, action}] = ids
	return ids
}

func (s *Space) signature(m *modify.Modification) (signature string, matters bool) {
	var key []byte
	if s.ByPredicate && m.Atom.Predicate != nil {
		key = append(key, m.Atom.Predicate.Name+" "...)
	}
	for problem, actions := range s.actionsAt {
		for _, action := range actions[m.Action.Index] {
			code := uint64(0)
			if edit, ok := s.resolve(m, problem, action); ok {
				matters, code = true, 2*uint64(edit.Fact+2)
				if edit.Negated {
					code++
				}
			}
			key = binary.AppendUvarint(key, code)
		}
	}
	return string(key), matters
}
