package search

import (
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/space"
)

// boost is the number of extra turns that preferred actions get after progress.
const boost = 1000

// Greedy is a lazy best-first search on the FF heuristic that favours the actions of the relaxed plan.
func Greedy(m *budget.Meter, sp *space.Space, g *relax.Graph) Outcome {
	seen, c, ff := newTree(m, sp), sp.NewCursor(), relax.NewFF(m, g)
	var all, preferred queue[edge]
	best, credit := relax.DeadEnd, 0
	for id := int32(0); ; {
		c.Load(m, seen.At(id))
		if c.AtGoal(m) {
			return seen.found(id)
		}
		if h := ff.Estimate(m, c.Values, c.Facts); h != relax.DeadEnd {
			if h < best {
				best, credit = h, credit+boost
			}
			for _, a := range c.Applicable(m) {
				all.push(m, h, edge{id, a})
				if ff.Prefers(a) {
					preferred.push(m, h, edge{id, a})
				}
			}
		}
		for isNew := false; !isNew; {
			var e edge
			switch {
			case all.length == 0:
				return seen.exhausted()
			case credit > 0 && preferred.length > 0:
				e, _ = preferred.pop()
				credit--
			default:
				e, _ = all.pop()
				credit++
			}
			c.Load(m, seen.At(e.from))
			id, isNew = seen.add(m, c.Successor(m, e.action), e)
		}
	}
}
