// Package live holds the techniques for the question whether a goal stays reachable
// from every reachable state. A trap is a plan to a state from which it is not.
//
// Exhaust settles the question on the graph of states, and ExhaustParts on several small ones.
// Undoable proves that there is no trap without visiting a state, and Sampler finds
// traps in tasks too large for Exhaust. All take tasks from simplify.ForLiveness.
package live

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// Graph is what Exhaust found.
type Graph struct {
	// Complete says that all States were seen. The other fields mean nothing without it.
	Complete bool
	States   int
	// Trap is a shortest trap, or nil if there is none. Plan is then a shortest plan for the goal.
	Trap, Plan []int
}

// Exhaust lists all reachable states breadth first, and then follows the
// transitions backwards from the goal. It gives up after the given work.
func Exhaust(m *budget.Meter, sp *statespace.Space, ticks int64) Graph {
	accept.StateGraph.Require(m, sp.Task)
	seen, c, start := sp.NewTree(m), sp.NewCursor(), m.Ticks()
	// The successors of a state end at ends[state] in targets.
	var targets, ends, winning budget.List[int32]
	for id := int32(0); id < seen.Len(); id++ {
		if m.Ticks()-start > ticks {
			return Graph{}
		}
		c.Load(m, seen.At(id))
		atGoal := c.AtGoal(m)
		if atGoal {
			winning.Push(m, id)
		}
		for _, a := range c.Applicable(m) {
			to, _ := seen.Add(m, c.Successor(m, a), id, a)
			if !atGoal && to != id {
				targets.Push(m, to)
			}
		}
		ends.Push(m, targets.Len())
	}
	graph := Graph{Complete: true, States: int(seen.Len())}
	lost := slices.Index(CanReach(m, &winning, &targets, &ends), false)
	if lost >= 0 {
		graph.Trap = seen.PlanTo(int32(lost))
	} else {
		graph.Plan = seen.PlanTo(*winning.At(0))
	}
	return graph
}

// CanReach tells the states from which one of winning can be reached, and adds them to it.
// The successors of a state end at ends[state] in targets.
func CanReach(m *budget.Meter, winning, targets, ends *budget.List[int32]) []bool {
	sources := budget.NewIndex(m, int(ends.Len()), func(add func(key, item int32)) {
		next := int32(0)
		for from := range ends.Len() {
			for ; next < *ends.At(from); next++ {
				add(*targets.At(next), from)
			}
		}
	})
	wins := budget.Make[bool](m, int(ends.Len()))
	for i := range winning.Len() {
		wins[*winning.At(i)] = true
	}
	for i := int32(0); i < winning.Len(); i++ {
		for _, from := range sources.Of(*winning.At(i)) {
			m.Spend(4)
			if !wins[from] {
				wins[from] = true
				winning.Push(m, from)
			}
		}
	}
	return wins
}
