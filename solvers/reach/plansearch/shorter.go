package plansearch

import (
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// bounds holds the steps to a state so far and a lower bound on those after it.
type bounds struct {
	before, after int32
	estimated     bool
}

// Shorter returns a shortest plan if there is one of fewer than limit steps. It
// is A* on the landmark-cut heuristic, evaluated only for states that come up.
func Shorter(m *budget.Meter, sp *statespace.Space, g *relax.Graph, limit int) (plan []int, found bool) {
	accept.AStar.Require(m, sp.Task)
	seen, c, cuts := sp.NewTree(m), sp.NewCursor(), relax.NewCuts(m, g)
	var steps budget.List[bounds]
	var open budget.Queue[int32]
	key := func(b *bounds) int { return then(int(b.before+b.after), int(b.after)) }
	offer := func(id int32) {
		if b := steps.At(id); int(b.before)+int(b.after) < limit {
			open.Push(m, key(b), id)
		}
	}
	for offer(steps.Push(m, bounds{})); open.Len() > 0; {
		id, queuedAs := open.Pop()
		b := steps.At(id)
		m.Spend(4)
		if queuedAs != key(b) {
			continue
		}
		c.Load(m, seen.At(id))
		if c.AtGoal(m) {
			return seen.PlanTo(id), true
		}
		if !b.estimated {
			b.estimated = true
			if after := int32(min(cuts.Estimate(m, c.Values, c.Facts, limit), limit)); after > b.after {
				b.after = after
				offer(id)
				continue
			}
		}
		next := bounds{before: b.before + 1, after: max(b.after-1, 0)}
		for _, a := range c.Applicable(m) {
			child, isNew := seen.Add(m, c.Successor(m, a), id, a)
			if isNew {
				offer(steps.Push(m, next))
			} else if old := steps.At(child); next.before < old.before {
				old.before, old.after = next.before, max(old.after, next.after)
				seen.Reroute(child, id, a)
				offer(child)
			}
		}
	}
	return nil, false
}
