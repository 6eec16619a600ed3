package editspace

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

type groundLevel struct {
	// siteOf numbers each problem's ground actions, alike where their names are.
	siteOf [][]int
	// atoms holds the ground atoms met so far, and atomNumbers their places.
	atoms       []model.Atom
	atomNumbers map[string]int
	// addable holds the atoms that new preconditions and deletes are drawn from.
	addable []int
	ids     map[groundKey]ID
}

type groundKey struct {
	kind       model.Kind
	site, atom int
}

func (s *Space) indexInstances() {
	s.atomNumbers, s.ids = map[string]int{}, map[groundKey]ID{}
	numbers := map[string]int{}
	for _, p := range s.Problems {
		sites, actions := make([]int, len(p.Actions)), make(map[int][]int, len(p.Actions))
		for i := 0; i < len(p.Actions) && (i%1024 > 0 || s.spend(0)); i++ {
			sites[i], _ = intern(numbers, p.InstanceName(i))
			actions[sites[i]] = append(actions[sites[i]], i)
		}
		s.siteOf, s.actionsAt = append(s.siteOf, sites), append(s.actionsAt, actions)
	}
}

func (s *Space) atomNumber(atom model.Atom) int {
	number, isNew := intern(s.atomNumbers, atom.String())
	if isNew {
		s.atoms = append(s.atoms, atom)
	}
	return number
}

// groundID numbers a modification of a ground action. atom is -1 for disabling it.
func (s *Space) groundID(kind model.Kind, problem, action, atom int) ID {
	key := groundKey{kind, s.siteOf[problem][action], atom}
	id, known := s.ids[key]
	if known {
		return id
	}
	m := &modify.Modification{Kind: kind, Level: modify.Ground, Action: s.Schema(problem, action)}
	for _, object := range s.Problems[problem].Actions[action].Args {
		m.Arguments = append(m.Arguments, s.Problems[problem].Model.Objects[object])
	}
	if atom >= 0 {
		m.Atom = s.atoms[atom]
	}
	s.ids[key] = s.number(m, key.site)
	return s.ids[key]
}

func (s *Space) groundRemoval(problem, action int, fact task.Fact) (ID, bool) {
	if s.Disabling {
		return 0, false
	}
	atom := s.Problems[problem].Atom(fact)
	if !s.Rules.Allows(model.RemoveAddEffect, s.Schema(problem, action), atom.Predicate) {
		return 0, false
	}
	return s.groundID(model.RemoveAddEffect, problem, action, s.atomNumber(atom)), true
}

func (s *Space) groundAdditions(key editsKey) []Edit {
	schema := s.Schema(key.problem, key.action)
	switch {
	case !s.Rules.Kinds(schema).Has(key.kind), s.Disabling && key.kind != model.AddPrecondition:
		return nil
	case s.Disabling:
		return []Edit{{ID: s.groundID(key.kind, key.problem, key.action, -1), Fact: Absent}}
	}
	return s.groundEdits(key, s.addableAtoms())
}

// groundEdits lists the allowed additions of some atoms that matter to a ground action.
func (s *Space) groundEdits(key editsKey, atoms []int) (edits []Edit) {
	schema := s.Schema(key.problem, key.action)
	for _, atom := range atoms {
		if !s.Rules.Allows(key.kind, schema, s.atoms[atom].Predicate) || s.err != nil {
			continue
		}
		if edit, matters := s.resolve(&modify.Modification{Kind: key.kind, Atom: s.atoms[atom]}, key.problem, key.action); matters {
			edit.ID = s.groundID(key.kind, key.problem, key.action, atom)
			edits = append(edits, edit)
		}
	}
	return edits
}

// addableAtoms lists the type-correct facts of all problems. The atoms that are a
// fact of none act alike, so one of each predicate stands for them.
func (s *Space) addableAtoms() []int {
	if s.addable != nil {
		return s.addable
	}
	s.addable = []int{}
	shared, all := s.objects()
	for _, predicate := range s.Domain.Predicates {
		for _, objects := range [][]*model.Object{shared, all} {
			if atom, found := s.falseAtom(predicate, termsOf(objects), nil); found {
				s.addable = append(s.addable, s.atomNumber(atom))
				break
			}
		}
	}
	for _, p := range s.Problems {
		for f := 0; f < len(p.Atoms) && (f%1024 > 0 || s.spend(0)); f++ {
			if atom := p.Atom(task.Fact(f)); atom.IsTypeCorrect() {
				s.addable = append(s.addable, s.atomNumber(atom))
			}
		}
	}
	slices.Sort(s.addable)
	s.addable = slices.Compact(s.addable)
	return s.addable
}

// isShared reports whether every problem has an object of this name.
func (s *Space) isShared(o *model.Object) bool {
	return !slices.ContainsFunc(s.Problems, func(p *Problem) bool { return p.own(o) == nil })
}

// objects returns those that every problem has, and those that any has.
func (s *Space) objects() (shared, all []*model.Object) {
	seen := map[string]int{}
	for _, p := range s.Problems {
		for _, o := range p.Model.Objects {
			if _, isNew := intern(seen, o.Name); isNew {
				all = append(all, o)
				if s.isShared(o) {
					shared = append(shared, o)
				}
			}
		}
	}
	return shared, all
}

func termsOf(objects []*model.Object) []model.Term {
	terms := make([]model.Term, len(objects))
	for i, o := range objects {
		terms[i].Object = o
	}
	return terms
}

// falseAtom finds an atom over some objects that is true in no problem. possible
// holds the facts of each problem that may become true; nil means all.
func (s *Space) falseAtom(predicate *model.Predicate, terms []model.Term, possible [][]bool) (model.Atom, bool) {
next:
	for atom := range modify.Atoms(predicate, terms) {
		for i, p := range s.Problems {
			if fact, exists := p.Lookup(atom); exists && (possible == nil || possible[i][fact]) {
				continue next
			}
		}
		return atom, true
	}
	return model.Atom{}, false
}

// Disabler turns a modification of a disabling space into a real one, by a
// precondition that is among the possible facts of no problem. It prefers an atom
// over the action's own arguments, which adds no further constant to the domain.
func (s *Space) Disabler(id ID, possible [][]bool) (*modify.Modification, bool) {
	m := *s.modifications[id]
	shared, all := s.objects()
	for _, others := range [][]*model.Object{s.Domain.Constants, shared, all} {
		objects := slices.Concat(m.Arguments, others)
		for _, predicate := range s.Domain.Predicates {
			if !s.Rules.Allows(m.Kind, m.Action, predicate) {
				continue
			}
			var found bool
			m.Atom, found = s.falseAtom(predicate, termsOf(objects), possible)
			if found {
				return &m, true
			}
		}
	}
	return nil, false
}
