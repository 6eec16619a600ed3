package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// WeightOf returns what a witness for a flaw that is not given adds to a score.
func WeightOf(w *world.World, flaw *world.Goal) float64 {
	switch {
	case flaw.IsDubious:
		return 0
	case w.Copy != nil && w.Copy.IsVaried:
		return doubtfulReturnWeight
	case flaw.Origin == world.Borrowed && w.Copy == nil:
		return generalFlawWeight
	case flaw.Origin == world.Borrowed:
		return borrowedFlawWeight
	case w.Copy != nil && w.Copy.HasTwin:
		return returnWeight
	}
	return doubtfulReturnWeight
}

// tryGoals scores how a set does on the goals of a world that are not given: those
// of a larger world, and those borrowed from another initial state.
func (r *Ranking) tryGoals(a *Assessment, m *world.Modified) (doubt float64) {
	w, isStopped := m.World, true
	for _, flaw := range w.Flaws() {
		weight := WeightOf(w, flaw)
		if flaw.Origin == world.Given || weight <= doubt {
			continue
		}
		plan, err := m.Plan(flaw, trialEffort)
		if flaw.Origin == world.AsWritten {
			isStopped = isStopped && plan == nil && err == nil
		}
		if plan == nil {
			continue
		}
		doubt = weight
		if flaw.Origin == world.AsWritten {
			effect := SideEffect{Kind: FlawReturns, Problem: flaw.Problem, Plan: m.StepNames(plan), Copy: w.Copy}
			if !w.Copy.HasTwin {
				effect.unlessAllFail = trial{world: w, kind: FlawReturns}
			}
			a.note(effect, 0)
		}
		if walk := m.WalkBefore(plan, flaw); walk != nil {
			a.Witnesses = append(a.Witnesses, walk)
		}
	}
	if !isStopped && doubt > 0 {
		return doubt
	}
	if slices.ContainsFunc(w.Kept(), func(goal *world.Goal) bool {
		return goal.Origin != world.Given && w.Survey.Reaches(goal) && isLost(m, goal)
	}) {
		return doubt + softLossWeight
	}
	if isStopped {
		r.pass(a, trial{world: w, kind: FlawReturns})
	}
	if _, isStuck := stuckState(m, world.Borrowed); isStuck && !a.has(Stuck, Trap) {
		doubt += softStuckWeight
	}
	return doubt
}

func isLost(m *world.Modified, goal *world.Goal) bool {
	plan, err := m.Plan(goal, trialEffort)
	return plan == nil && err == nil
}

// losesAnyGoal reports whether a kept goal that had a plan has none now.
func losesAnyGoal(m *world.Modified) bool {
	unmodified := m.World.Unmodified()
	return slices.ContainsFunc(m.World.Kept(), func(goal *world.Goal) bool { return isLost(m, goal) && !isLost(unmodified, goal) })
}

// tryBystanders scores a guard that demands a fact of every object of a type. With few
// objects that may hold by chance, and one more then blocks a kept goal.
func (r *Ranking) tryBystanders(a *Assessment) float64 {
	for _, guard := range a.Modifications {
		for _, v := range guard.Variables {
			if !demandsOfEvery(guard, v) {
				continue
			}
			for _, w := range r.Worlds.Crowded(v.Types) {
				if m, err := r.Under(a, w); err == nil && losesAnyGoal(m) {
					return bystanderWeight
				}
			}
		}
	}
	return 0
}

func demandsOfEvery(m *modify.Modification, v *model.Variable) bool {
	return m.Kind == model.AddPrecondition && slices.ContainsFunc(m.Literals(), func(l modify.Literal) bool {
		return !l.Negated && !l.IsEquality() && slices.Contains(l.Terms(), model.Term{Variable: v})
	})
}
