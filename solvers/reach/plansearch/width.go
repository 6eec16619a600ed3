package plansearch

import (
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// Width is a best-first width search: it expands the most novel state first,
// and among those the one that needs the fewest landmarks. It computes only one
// relaxed plan, so it sees many more states than Greedy in the same time.
func Width(m *budget.Meter, sp *statespace.Space, g *relax.Graph, landmarks []relax.Landmark) Outcome {
	accept.Width.Require(m, sp.Task)
	seen, c, child, ff := sp.NewTree(m), sp.NewCursor(), sp.NewCursor(), relax.NewFF(m, g)
	c.Load(m, sp.Initial)
	if c.AtGoal(m) {
		return foundAt(seen, 0)
	}
	if ff.Estimate(m, c.Values, c.Facts) == relax.DeadEnd {
		return exhausted(seen)
	}
	passed, novel := newMilestones(landmarks, ff.Subgoals()), newNovelty(len(sp.Task.Atoms))
	passed.record(m, 0, c.Values)
	var open budget.Queue[int32]
	for open.Push(m, 0, 0); open.Len() > 0; {
		parent, _ := open.Pop()
		c.Load(m, seen.At(parent))
		for _, a := range c.Applicable(m) {
			next := c.Successor(m, a)
			id, isNew := seen.Add(m, next, parent, a)
			if !isNew {
				continue
			}
			child.Load(m, next)
			if child.AtGoal(m) {
				return foundAt(seen, id)
			}
			needed, subgoals := passed.record(m, parent, child.Values)
			rank := novel.rank(m, needed*(len(passed.subgoals)+1)+subgoals, child.Facts)
			open.Push(m, rank*(len(landmarks)+1)+needed, id)
		}
	}
	return exhausted(seen)
}
