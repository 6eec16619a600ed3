package plansearch

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// A full pass is quadratic, so a plan of more than longPlan steps gets only baseWork, and workPerStep for each.
const (
	longPlan              = 2000
	baseWork, workPerStep = 20 * budget.Millisecond, 2 * budget.Microsecond
)

// Shorten drops needless steps: each step, with the later ones that cannot run
// without it, if the rest is still a plan. It reports each improvement, so that
// a limit loses none.
func Shorten(m *budget.Meter, sp *statespace.Space, plan []int, improved func(plan []int)) {
	accept.Shortening.Require(m, sp.Task)
	c := sp.NewCursor()
	var rest []int
	end := m.Ticks() + baseWork + workPerStep*int64(len(plan))
	for changed := true; changed; {
		changed = false
		before := slices.Clone(sp.Initial)
		for i := 0; i < len(plan); {
			if len(plan) > longPlan && m.Ticks() > end {
				return
			}
			c.Load(m, before)
			rest = rest[:0]
			for _, a := range plan[i+1:] {
				if c.Holds(m, &sp.Task.Actions[a].Pre) {
					if c.AtGoal(m) {
						break
					}
					c.Load(m, c.Successor(m, int32(a)))
					rest = append(rest, a)
				}
			}
			if c.AtGoal(m) {
				plan, changed = slices.Concat(plan[:i], rest), true
				improved(plan)
				continue
			}
			c.Load(m, before)
			copy(before, c.Successor(m, int32(plan[i])))
			i++
		}
	}
}
