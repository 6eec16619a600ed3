package analysis

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// findKilled looks for actions that a run's best answer stops for good although they run on the sample: a condition
// may hold of a few objects and of none among all. It reports whether it has found new ones.
func (s *sampler) findKilled(result *run) bool {
	if len(result.Repairs) == 0 || len(result.Repairs[0].Modifications) == 0 || len(s.killed) == mostSpares {
		return false
	}
	best := s.newRepair(result, result.Repairs[0])
	best.write()
	if best.refusal != nil {
		return false
	}
	var edited []*Problem
	for _, p := range s.goals {
		edited = append(edited, best.edited[p])
	}
	suspects := slices.DeleteFunc(slices.Clone(s.set.Domain.Actions), func(a *model.Action) bool {
		isReported := func(e rank.SideEffect) bool { return e.Kind == rank.DeadAction && e.Action == a }
		return s.request.Rules.Kinds(a) == 0 || slices.ContainsFunc(result.Repairs[0].SideEffects, isReported)
	})
	killed, isNew := s.unusableIn(edited, suspects), false
	unusableBefore := s.unusableIn(s.goals, killed)
	for _, action := range killed {
		if !slices.Contains(unusableBefore, action) {
			s.killed[best.Key()] = append(s.killed[best.Key()], rank.SideEffect{Kind: rank.DeadAction, Action: action})
			isNew = true
		}
	}
	return isNew
}

// demoteKilling gives the answers that kill actions their side effects, and puts them behind the others.
func (s *sampler) demoteKilling(result *run) {
	if len(s.killed) == 0 {
		return
	}
	kills := map[*repair.Repair]bool{}
	for _, answer := range result.Repairs {
		killed := s.killed[s.newRepair(result, answer).Key()]
		answer.SideEffects, kills[answer] = append(answer.SideEffects, killed...), killed != nil
	}
	slices.SortStableFunc(result.Repairs, func(a, b *repair.Repair) int { return falseFirst(kills[a], kills[b]) })
}

// unusableIn returns those of some actions that are seen to run in none of the problems.
func (s *sampler) unusableIn(problems []*Problem, actions []*model.Action) []*model.Action {
	const effortPerFact = 6
	actions = slices.Clone(actions)
	for i := 0; i < len(problems) && len(actions) > 0; i++ {
		unusable := problems[i].unusableEvenRelaxed(s.ctx, s.opts.Memory, effortPerFact)
		actions = slices.DeleteFunc(actions, func(a *model.Action) bool { return !unusable[a.Index] })
	}
	return actions
}

// sayFoundOnSample marks the side effects that a plan shows, since those may be due to the objects that were left out.
func sayFoundOnSample(effects []SideEffect) {
	for i, e := range effects {
		if e.Problem != nil && e.Kind != rank.HidesFlaw {
			effects[i].Message = "with a sample of the objects, " + e.Message
		}
	}
}
