package editspace

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Touched lists the ground actions of a problem that a modification changes.
func (s *Space) Touched(id ID, problem int) []int { return s.actionsAt[problem][s.sites[id]] }

// Apply returns a problem's task under a set. Facts and actions keep their numbers.
func (s *Space) Apply(problem int, set Set) *task.Task {
	if len(set) == 0 {
		return s.Problems[problem].Task
	}
	return s.ApplyIn(nil, problem, set)
}

// ApplyIn is Apply that overwrites room with the task's actions, if they fit there. They are the caller's to change.
func (s *Space) ApplyIn(room []task.Action, problem int, set Set) *task.Task {
	modified := *s.Problems[problem].Task
	modified.Actions = append(room[:0], modified.Actions...)
	bySite := map[int]Set{}
	for _, id := range set {
		bySite[s.sites[id]] = append(bySite[s.sites[id]], id)
	}
	for site, own := range bySite {
		for _, action := range s.actionsAt[problem][site] {
			modified.Actions[action], _ = s.Modified(problem, action, own)
		}
	}
	return &modified
}

// Along returns a problem's task under a set, with the steps of a plan as its only actions.
func (s *Space) Along(problem int, steps []int, set Set) *task.Task {
	modified := *s.Problems[problem].Task
	modified.Actions = make([]task.Action, len(steps))
	for i, action := range steps {
		modified.Actions[i], _ = s.Modified(problem, action, set)
	}
	return &modified
}

// Modified returns a ground action under a set, and its effects one by one.
func (s *Space) Modified(problem, action int, set Set) (task.Action, []ground.Literal) {
	p := s.Problems[problem]
	a, literals, changesEffects := p.Actions[action], p.Effects[action], false
	site := s.SiteOf(problem, action)
	for _, id := range set {
		if s.sites[id] != site {
			continue
		}
		m := s.modifications[id]
		if m.Kind == model.RemoveAddEffect {
			literals, changesEffects = slices.DeleteFunc(slices.Clone(literals), p.removedBy(m)), true
			continue
		}
		switch edit, matters := s.resolve(m, problem, action); {
		case !matters:
		case m.Kind == model.AddDeleteEffect:
			literals, changesEffects = append(slices.Clip(literals), ground.Literal{Fact: edit.Fact, Delete: true}), true
		case edit.Fact == Absent:
			a.Pre = task.Never()
		case edit.Negated:
			a.Pre = a.Pre.And(task.Condition{False: []task.Fact{edit.Fact}})
		default:
			a.Pre = a.Pre.And(task.Condition{True: []task.Fact{edit.Fact}})
		}
	}
	if changesEffects {
		ground.SetEffects(&a, literals, nil)
	}
	return a, literals
}

func (p *Problem) removedBy(m *modify.Modification) func(ground.Literal) bool {
	if m.Level == modify.Schema {
		return func(l ground.Literal) bool { return slices.Contains(m.Effects, l.Origin) }
	}
	fact, exists := p.Lookup(m.Atom)
	return func(l ground.Literal) bool { return exists && !l.Delete && l.Fact == fact }
}
