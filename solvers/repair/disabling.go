package repair

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// disablingDominates reports whether a method need only choose ground actions to
// disable. A plan that avoids an action is a plan however that action is edited,
// so with no goal to keep, no edits of it stop more than disabling it does. The
// bounds then hold for real modifications, and so does the answer if each of its
// actions has a precondition that disables it.
func disablingDominates(request *Request, domain *model.Domain, method Method) bool {
	if method.Abilities().Instant {
		return false
	}
	return request.Level == modify.Ground && len(request.Kept) == 0 && request.Objective != rank.Predicates &&
		!slices.ContainsFunc(domain.Actions, func(action *model.Action) bool {
			kinds := request.Rules.Kinds(action)
			return kinds != 0 && !kinds.Has(model.AddPrecondition)
		})
}

// disablers returns a precondition for each action of a set, as far as it finds
// them, that never holds when the action could run while all of the set are
// disabled. None of the actions can then be the first to run.
func (s *Session) disablers(set editspace.Set) []*modify.Modification {
	var tasks []*task.Task
	var possible [][]bool
	for problem := range s.Space.Problems {
		if s.Ctx.Err() != nil {
			return []*modify.Modification{}
		}
		t := s.Space.Apply(problem, set)
		facts, _ := reach.RelaxedWithin(s.Ctx, t)
		tasks, possible = append(tasks, t), append(possible, facts)
	}
	modifications := []*modify.Modification{}
	for _, id := range s.inOrder(set) {
		if s.Ctx.Err() != nil {
			break
		}
		m, found := s.Space.Disabler(id, possible)
		if !found {
			m = s.requiringOwnEffect(id, tasks)
			if m == nil {
				break
			}
		}
		modifications = append(modifications, m)
	}
	return modifications
}

// requiringOwnEffect tries an action's add effects as its precondition: they
// seldom hold together with what it needs.
func (s *Session) requiringOwnEffect(id editspace.ID, tasks []*task.Task) *modify.Modification {
	m := *s.Space.Modification(id)
	for problem, p := range s.Space.Problems {
		for _, action := range s.Space.Touched(id, problem) {
			for _, f := range p.Actions[action].Add {
				m.Atom = p.Atom(f)
				if m.Atom.IsTypeCorrect() && s.Space.Rules.Allows(m.Kind, m.Action, m.Atom.Predicate) && s.excludes(id, m.Atom, tasks) {
					return &m
				}
			}
		}
	}
	return nil
}

// excludes reports whether an atom is proved never to hold together with an action's precondition.
func (s *Session) excludes(id editspace.ID, atom model.Atom, tasks []*task.Task) bool {
	for problem, p := range s.Space.Problems {
		fact, exists := p.Lookup(atom)
		if actions := s.Space.Touched(id, problem); exists && len(actions) > 0 {
			both := p.Actions[actions[0]].Pre.And(task.Condition{True: []task.Fact{fact}})
			if s.Plans.Decide(tasks[problem].WithGoal(both), effort.Quick).Verdict != reach.Unreachable {
				return false
			}
		}
	}
	return true
}
