package plansearch

import (
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// Breadth finds a shortest plan by breadth-first search. It gives up after the given work.
func Breadth(m *budget.Meter, sp *statespace.Space, ticks int64) Outcome {
	accept.Breadth.Require(m, sp.Task)
	seen, c, probe := sp.NewTree(m), sp.NewCursor(), sp.NewCursor()
	if probe.IsGoal(m, sp.Initial) {
		return foundAt(seen, 0)
	}
	start := m.Ticks()
	for id := int32(0); id < seen.Len(); id++ {
		c.Load(m, seen.At(id))
		for _, a := range c.Applicable(m) {
			if m.Ticks()-start > ticks {
				return Outcome{}
			}
			next := c.Successor(m, a)
			if child, isNew := seen.Add(m, next, id, a); isNew && probe.IsGoal(m, next) {
				return foundAt(seen, child)
			}
		}
	}
	return exhausted(seen)
}
