package valuesearch

import (
	"math/rand/v2"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/subgoal"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

// firstPatience is the number of leaps for which the first dive goes on without a better estimate.
const firstPatience = 32

// Dive pursues one part of the goal after another, also where the estimate gets worse on the
// way. Where that leads nowhere it starts again, with other prices for the actions, from a state
// on the way to the best so far. Its choices are random, from a fixed seed.
func Dive(m *budget.Meter, sp *valuespace.Space, g *subgoal.Graph) plansearch.Outcome {
	c := sp.NewCursor(m)
	seen, h, random := newTree(m, c), subgoal.NewPursuer(m, g, c), rand.New(rand.NewPCG(1, 2))
	bestID, best := int32(0), h.Estimate(m, c)
	if best == subgoal.DeadEnd {
		return plansearch.Outcome{}
	}
	for dives, id := 0, int32(0); ; dives++ {
		c.Load(m, seen.At(id))
		nearest, restless := float32(subgoal.DeadEnd), dives%2 == 1
		for patience := 0; patience < firstPatience+dives; patience++ {
			if c.AtGoal() {
				return seen.found(m, id)
			}
			estimate := h.Estimate(m, c)
			if estimate == subgoal.DeadEnd {
				break
			}
			if estimate < nearest {
				nearest, patience = estimate, 0
			}
			if estimate <= best {
				bestID, best = id, estimate
			}
			var path []valuespace.Run
			if unmet := h.Unmet(); len(unmet) > 0 {
				part := 0
				if restless {
					part = random.IntN(len(unmet))
				}
				path = h.Pursue(unmet[part], longestLeap)
			}
			next, isNew := seen.add(m, c, id, path...)
			if id = next; isNew {
				continue
			}
			h.Shuffle(m, random, 1)
			applicable := c.Applicable(m)
			if len(applicable) == 0 {
				break
			}
			if len(path) == 0 || random.IntN(2) == 0 {
				id, _ = seen.add(m, c, id, repeat(m, c, applicable[random.IntN(len(applicable))], 1))
			}
		}
		h.Shuffle(m, random, float32(dives%3))
		id = bestID
		for back := random.IntN(1 << random.IntN(10)); back > 0; back-- {
			id = seen.origins.At(id).parent
		}
	}
}
