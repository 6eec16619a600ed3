package world

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// maxStates is how many states of a world are looked at one by one.
const maxStates = 2000

// Survey is what a world does before any repair, as far as its first states show.
//
// It knows the best possible shield of supervisory control (Ramadge and Wonham):
// one that forbids just the steps after which frozen actions can force a flaw.
type Survey struct {
	*reach.Graph
	// Safe tells the states that can be reached under that shield. If frozen actions
	// can force a flaw from the start, it tells those that can be reached without a flaw.
	Safe []bool
	// IsForced says that they can.
	IsForced bool
	// Blocks says that the shield leaves some state with only forbidden steps. Such
	// states do not count as safe, unless that would cost a kept goal.
	Blocks bool
	// Distance holds for each kept goal, by its index, the fewest steps to it through safe states, or -1.
	Distance [][]int32
}

// explore surveys the world, without the borrowed flaws if they make no sense in it.
func (w *World) explore() {
	w.Survey = w.newSurvey()
	if w.contradictsBorrowedFlaws() {
		w.drop(func(goal *Goal) bool { return goal.IsFlaw && goal.Origin == Borrowed })
		w.Survey = w.newSurvey()
	}
}

func (w *World) contradictsBorrowedFlaws() bool {
	if !slices.ContainsFunc(w.Flaws(), func(goal *Goal) bool { return goal.Origin == Borrowed }) {
		return false
	}
	return w.Survey.Len() > 0 && w.Survey.Avoided[0] || w.Survey.Complete && slices.ContainsFunc(w.Kept(), func(goal *Goal) bool {
		return goal.Origin == Given && !w.Survey.Reaches(goal)
	})
}

func (w *World) drop(unwanted func(*Goal) bool) {
	var goals []*Goal
	var conditions []task.Condition
	for i, goal := range w.Goals {
		if !unwanted(goal) {
			goal.Index, goals, conditions = len(goals), append(goals, goal), append(conditions, w.base.goals[i])
		}
	}
	w.Goals, w.base.goals = goals, conditions
}

func (w *World) newSurvey() *Survey {
	g := reach.Explore(w.set.ctx, w.base.Task, reach.Exploration{MaxStates: maxStates, Watch: w.base.goals, Avoid: len(w.Flaws()), Invariant: w.set.invariantOf(w.base.Task)})
	w.set.Meter.Spend(g.Effort * int64(3+len(w.Kept())) / 3)
	bad := w.badStates(g)
	s := w.shield(g, bad)
	if !g.Complete || s.IsForced {
		return s
	}
	// A state in which only forbidden steps are left is one that the shield should have steered clear of.
	for state, isSafe := range s.Safe {
		hasArrived := slices.ContainsFunc(w.Kept(), func(goal *Goal) bool { return g.Holds[goal.Index][state] })
		if isSafe && !hasArrived && !g.IsStill(int32(state)) && len(s.Moves(int32(state))) == 0 {
			bad[state], s.Blocks = true, true
		}
	}
	if !s.Blocks {
		return s
	}
	nonblocking := w.shield(g, bad)
	nonblocking.Blocks = true
	if nonblocking.IsForced || slices.ContainsFunc(w.Kept(), func(goal *Goal) bool { return s.Reaches(goal) && !nonblocking.Reaches(goal) }) {
		return s
	}
	return nonblocking
}

// shield surveys a graph under the weakest shield against some states.
func (w *World) shield(g *reach.Graph, bad []bool) *Survey {
	s := &Survey{Graph: g, Distance: make([][]int32, len(w.Goals))}
	frozen := make([]bool, len(w.set.Domain.Actions))
	for schema := range frozen {
		frozen[schema] = w.set.IsFrozen(schema)
	}
	toBad := g.Distances(bad, func(from int32, edge reach.Edge) bool {
		schema := w.base.Actions[edge.Action].Schema
		return frozen[schema] && !w.isGuarded(g, from) || w.set.isEnd(schema)
	})
	s.IsForced = g.Len() > 0 && toBad[0] >= 0
	s.markSafe(func(state int32) bool { return bad[state] || !s.IsForced && toBad[state] >= 0 })
	for _, goal := range w.Kept() {
		targets := slices.Clone(g.Holds[goal.Index])
		for state := range targets {
			targets[state] = targets[state] && s.Safe[state]
		}
		s.Distance[goal.Index] = g.Distances(targets, func(from int32, _ reach.Edge) bool { return s.Safe[from] })
	}
	return s
}

// badStates tells the flaws, and the traps of live goals.
func (w *World) badStates(g *reach.Graph) []bool {
	bad := slices.Clone(g.Avoided)
	for _, goal := range w.Kept() {
		if !goal.IsLive || !g.Complete {
			continue
		}
		if distances := g.Distances(g.Holds[goal.Index], nil); distances[0] >= 0 {
			for state, distance := range distances {
				bad[state] = bad[state] || distance < 0
			}
		}
	}
	return bad
}

func (s *Survey) markSafe(isBad func(state int32) bool) {
	s.Safe = make([]bool, s.Len())
	if s.Len() == 0 || isBad(0) {
		return
	}
	s.Safe[0] = true
	for queue := []int32{0}; len(queue) > 0; queue = queue[1:] {
		for _, edge := range s.Edges(queue[0]) {
			if !isBad(edge.To) && !s.Safe[edge.To] {
				s.Safe[edge.To], queue = true, append(queue, edge.To)
			}
		}
	}
}

// Reaches reports whether a kept goal is known to be reachable through safe states.
func (s *Survey) Reaches(goal *Goal) bool { return s.Len() > 0 && s.Distance[goal.Index][0] >= 0 }

// AlwaysReaches reports whether that holds from every safe state.
func (s *Survey) AlwaysReaches(goal *Goal) bool {
	for state, isSafe := range s.Safe {
		if isSafe && s.Distance[goal.Index][state] < 0 {
			return false
		}
	}
	return s.Complete && s.Reaches(goal)
}

// Moves lists the edges from a safe state to another safe state.
func (s *Survey) Moves(state int32) (moves []reach.Edge) {
	for _, edge := range s.Edges(state) {
		if s.Safe[edge.To] && edge.To != state {
			moves = append(moves, edge)
		}
	}
	return moves
}
