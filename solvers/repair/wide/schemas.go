package wide

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// raiseBound proves how many actions a repair must touch, up to some: no edits of other actions stop a
// witness. That holds whatever the edits are, so it covers the comparisons that were never proposed.
func (s *search) raiseBound(bound, most int) int {
	const maxBound, maxWitnesses = 4, 16
	if s.Ranking.Objective == rank.Predicates || s.mayRemoveFacts() {
		return bound
	}
	var witnesses [][]*model.Action
	for size := 0; size < min(most, maxBound) && len(witnesses) < maxWitnesses && s.ctx.Err() == nil; {
		touched, exists := hittingSet(witnesses, nil, size)
		if !exists {
			size++
			bound = max(bound, size)
			continue
		}
		witness, uses := s.witnessWithout(touched)
		if witness == nil {
			break
		}
		witnesses = append(witnesses, uses)
	}
	return bound
}

func (s *search) mayRemoveFacts() bool { return len(s.factRemovals()) > 0 }

// hittingSet adds up to size actions to some, so that each list holds one of them.
func hittingSet(lists [][]*model.Action, chosen []*model.Action, size int) (_ []*model.Action, exists bool) {
	missed := slices.IndexFunc(lists, func(list []*model.Action) bool {
		return !slices.ContainsFunc(list, func(a *model.Action) bool { return slices.Contains(chosen, a) })
	})
	if missed < 0 || size == 0 {
		return chosen, missed < 0
	}
	for _, action := range lists[missed] {
		if all, exists := hittingSet(lists, append(slices.Clip(chosen), action), size-1); exists {
			return all, true
		}
	}
	return nil, false
}

// witnessWithout looks for a witness that uses none of some actions, and lists the modifiable
// ones that it uses. A durative action goes by its start.
func (s *search) witnessWithout(disabled []*model.Action) (_ *plans.Witness, uses []*model.Action) {
	var modifications []*modify.Modification
	for _, action := range disabled {
		modifications = append(modifications, &modify.Modification{Kind: model.AddPrecondition, Level: modify.Schema, Action: action})
	}
	for _, w := range s.worlds.Given {
		m, err := w.Under(modifications)
		for _, flaw := range w.Flaws() {
			if err != nil || flaw.Origin != world.Given {
				continue
			}
			if steps, schemas := s.trueWitness(m, modifications, flaw, effort.Quick/4); steps != nil {
				return &plans.Witness{Problem: flaw.Problem, Steps: steps}, slices.DeleteFunc(s.modifiable(), func(a *model.Action) bool {
					return !slices.Contains(schemas, a.Index)
				})
			}
		}
	}
	return nil, nil
}

// modifiable lists the actions that a repair may touch. A durative one goes by its start.
func (s *search) modifiable() []*model.Action {
	return slices.DeleteFunc(slices.Clone(s.worlds.Domain.Actions), func(a *model.Action) bool {
		when, _ := s.worlds.Split.TimeOf(a)
		return s.worlds.IsFrozen(a.Index) || when != model.AtStart
	})
}
