package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// findStuck notes the first state that a set leaves stuck, if it has none yet.
func (r *Ranking) findStuck(a *Assessment, m *world.Modified) {
	if a.has(Stuck, Trap) {
		return
	}
	if effect, found := stuckState(m, world.Given); found && effect.Kind == Trap && r.onlyBalances(a) {
		a.note(effect, uncoveredTrapWeight)
	} else if found {
		a.note(effect, stuckWeight)
	} else if plan, found := deadEnd(m); found && !a.onlyKeepsBounds() {
		a.note(SideEffect{Kind: Stuck, Problem: m.World.Problem, Plan: plan, unlessAllFail: trial{world: m.World, kind: Stuck}}, deadEndWeight)
	} else if m.Graph().Complete {
		r.pass(a, trial{world: m.World, kind: Stuck})
	}
}

// deadEnd finds a plan after which nothing can happen, although something could
// before. It looks only in worlds where even the best shield leaves such a state:
// there a good repair steps in earlier, while another way is still open.
func deadEnd(m *world.Modified) (plan []string, found bool) {
	survey, g := m.World.Survey, m.Graph()
	if !survey.Blocks {
		return nil, false
	}
	for state, old := range statesBefore(m) {
		if old >= 0 && g.IsStill(int32(state)) && !survey.Avoided[old] && !survey.IsStill(old) {
			return m.StepNames(g.Path(int32(state))), true
		}
	}
	return nil, false
}

// statesBefore gives for each state the one of the survey to which the same steps led before the repair, or -1.
func statesBefore(m *world.Modified) []int32 {
	g := m.Graph()
	before := slices.Repeat([]int32{-1}, int(g.Len()))
	if g.Len() > 0 && m.World.Survey.Len() > 0 {
		before[0] = 0
	}
	for state := int32(1); state < g.Len(); state++ {
		if action, from := g.Origin(state); before[from] >= 0 {
			before[state] = m.World.Survey.Follow(before[from], m.Original(action))
		}
	}
	return before
}

// stuckState looks for a state from which the same steps used to lead on safely.
// Many a good repair leaves a state with nothing to do but the forbidden step, so
// only these count:
//
//   - nothing can happen, where a kept goal was still in reach;
//   - nothing can happen, in a world without kept goals in which something always could;
//   - a kept goal is lost that was in reach from every safe state.
//
// It looks at the kept goals up to some origin.
func stuckState(m *world.Modified, upTo world.Origin) (effect SideEffect, found bool) {
	w, g := m.World, m.Graph()
	kept := slices.DeleteFunc(slices.Clone(w.Kept()), func(goal *world.Goal) bool { return !w.Survey.Reaches(goal) })
	hasKept := len(kept) > 0
	kept = slices.DeleteFunc(kept, func(goal *world.Goal) bool { return goal.Origin > upTo })
	distances := map[*world.Goal][]int32{}
	for _, goal := range kept {
		if g.Complete && w.Survey.AlwaysReaches(goal) {
			distances[goal] = g.Distances(g.Holds[goal.Index], nil)
		}
	}
	neverStops := !hasKept && neverStops(w.Survey)
	for i, old := range statesBefore(m) {
		state := int32(i)
		if old < 0 || !w.Survey.Safe[old] {
			continue
		}
		isStill := g.IsStill(state)
		if isStill && neverStops {
			return SideEffect{Kind: Stuck, Problem: w.Problem, Plan: m.StepNames(g.Path(state))}, true
		}
		for _, goal := range kept {
			switch {
			case isStill && !g.Holds[goal.Index][state] && w.Survey.Distance[goal.Index][old] > 0:
				return SideEffect{Kind: Stuck, Problem: goal.Problem, Plan: m.StepNames(g.Path(state))}, true
			case !found && distances[goal] != nil && distances[goal][0] >= 0 && distances[goal][state] < 0:
				effect, found = SideEffect{Kind: Trap, Problem: goal.Problem, Plan: m.StepNames(g.Path(state))}, true
			}
		}
	}
	return effect, found
}

func neverStops(s *world.Survey) bool {
	if !s.Complete {
		return false
	}
	for state, isSafe := range s.Safe {
		if isSafe && len(s.Moves(int32(state))) == 0 {
			return false
		}
	}
	return true
}
