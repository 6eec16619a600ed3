package plansearch

import (
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// boost is the number of extra turns that preferred actions get after progress.
const boost = 100

// The queues of Greedy. The first holds every transition, and so makes it complete.
const (
	byPlan = iota
	byLandmarks
	byNovelty
	preferredByPlan
	preferredByLandmarks
	preferredByNovelty
	queues
)

// edge is an action in a numbered state.
type edge struct{ from, action int32 }

// alternation takes turns between queues.
type alternation struct {
	queues [queues]budget.Queue[edge]
	turns  [queues]int
}

func (a *alternation) pop() edge {
	chosen := byPlan
	for i := range a.queues {
		if a.queues[i].Len() > 0 && a.turns[i] < a.turns[chosen] {
			chosen = i
		}
	}
	a.turns[chosen]++
	e, _ := a.queues[chosen].Pop()
	return e
}

// then makes one queue key that orders by first, and breaks ties by second, which is capped at 255.
func then(first, second int) int { return first<<8 + min(second, 1<<8-1) }

// Greedy is a lazy best-first search that alternates between the FF heuristic,
// a count of landmarks and novelty, and favours the actions of the relaxed plan.
func Greedy(m *budget.Meter, sp *statespace.Space, g *relax.Graph, landmarks []relax.Landmark) Outcome {
	accept.Greedy.Require(m, sp.Task)
	seen, c, ff := sp.NewTree(m), sp.NewCursor(), relax.NewFF(m, g)
	passed := newMilestones(landmarks, nil)
	novelForLandmarks, novelForPlan := newNovelty(len(sp.Task.Atoms)), newNovelty(len(sp.Task.Atoms))
	var open alternation
	bestPlan, bestLandmarks := relax.DeadEnd, relax.DeadEnd
	for id := int32(0); ; {
		c.Load(m, seen.At(id))
		if c.AtGoal(m) {
			return foundAt(seen, id)
		}
		needed, _ := passed.record(m, seen.Parent(id), c.Values)
		if h := ff.Estimate(m, c.Values, c.Facts); h != relax.DeadEnd {
			if h < bestPlan || needed < bestLandmarks {
				bestPlan, bestLandmarks = min(h, bestPlan), min(needed, bestLandmarks)
				for i := preferredByPlan; i < queues; i++ {
					open.turns[i] -= boost
				}
			}
			keys := [queues]int{
				byPlan: h, preferredByPlan: h,
				byLandmarks: then(needed, h), preferredByLandmarks: then(needed, h),
				byNovelty:          novelForLandmarks.rank(m, needed, c.Facts)*(len(landmarks)+1) + needed,
				preferredByNovelty: then(novelForPlan.rank(m, h, c.Facts), h),
			}
			for _, a := range c.Applicable(m) {
				for i, key := range keys {
					if i < preferredByPlan || ff.Prefers(a) {
						open.queues[i].Push(m, key, edge{id, a})
					}
				}
			}
		}
		for isNew := false; !isNew; {
			if open.queues[byPlan].Len() == 0 {
				return exhausted(seen)
			}
			e := open.pop()
			c.Load(m, seen.At(e.from))
			id, isNew = seen.Add(m, c.Successor(m, e.action), e.from, e.action)
		}
	}
}
