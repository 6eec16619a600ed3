package rank

import "github.com/pddl-shield/pddl-shield/solvers/repair/world"

// WeightOf returns what a witness for a flaw that is not given adds to a score.
func WeightOf(w *world.World, flaw *world.Goal) float64 {
	switch {
	case flaw.IsDubious:
		return 0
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
		if doubt = weight; flaw.Origin == world.AsWritten {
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
	for _, goal := range w.Kept() {
		if goal.Origin == world.Given || !w.Survey.Reaches(goal) {
			continue
		}
		if plan, err := m.Plan(goal, trialEffort); plan == nil && err == nil {
			return doubt + softLossWeight
		}
	}
	if isStopped {
		r.pass(a, trial{world: w, kind: FlawReturns})
	}
	if _, isStuck := stuckState(m, world.Borrowed); isStuck && !a.has(Stuck, Trap) {
		doubt += softStuckWeight
	}
	return doubt
}
