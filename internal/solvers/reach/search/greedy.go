package search

import (
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/space"
)

// boost is the number of extra turns that preferred actions get after progress.
const boost = 1000

// The queues of Greedy. The first holds every transition, and so makes it complete.
const (
	byPlan = iota
	byLandmarks
	byNovelty
	preferredByPlan
	preferredByLandmarks
	queues
)

// alternation takes turns between queues.
type alternation struct {
	queues [queues]queue[edge]
	turns  [queues]int
}

func (a *alternation) pop() edge {
	chosen := byPlan
	for i := range a.queues {
		if a.queues[i].length > 0 && a.turns[i] < a.turns[chosen] {
			chosen = i
		}
	}
	a.turns[chosen]++
	e, _ := a.queues[chosen].pop()
	return e
}

// Greedy is a lazy best-first search that alternates between the FF heuristic,
// a count of landmarks and novelty, and favours the actions of the relaxed plan.
func Greedy(m *budget.Meter, sp *space.Space, g *relax.Graph, landmarks []relax.Landmark) Outcome {
	seen, c, ff := newTree(m, sp), sp.NewCursor(), relax.NewFF(m, g)
	passed, novel := newMilestones(landmarks, nil), newNovelty(len(sp.Task.Atoms))
	var open alternation
	bestPlan, bestLandmarks := relax.DeadEnd, relax.DeadEnd
	for id := int32(0); ; {
		c.Load(m, seen.At(id))
		if c.AtGoal(m) {
			return seen.found(id)
		}
		needed, _ := passed.record(m, seen.origins.At(id).from, c.Values)
		if h := ff.Estimate(m, c.Values, c.Facts); h != relax.DeadEnd {
			if h < bestPlan || needed < bestLandmarks {
				bestPlan, bestLandmarks = min(h, bestPlan), min(needed, bestLandmarks)
				open.turns[preferredByPlan] -= boost
				open.turns[preferredByLandmarks] -= boost
			}
			keys := [queues]int{h, needed, novel.rank(m, needed, c.Facts)*(len(landmarks)+1) + needed, h, needed}
			for _, a := range c.Applicable(m) {
				for i, key := range keys {
					if i < preferredByPlan || ff.Prefers(a) {
						open.queues[i].push(m, key, edge{id, a})
					}
				}
			}
		}
		for isNew := false; !isNew; {
			if open.queues[byPlan].length == 0 {
				return seen.exhausted()
			}
			e := open.pop()
			c.Load(m, seen.At(e.from))
			id, isNew = seen.add(m, c.Successor(m, e.action), e)
		}
	}
}
