package valuesearch

import (
	"math"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/subgoal"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

const (
	// boost is the number of extra turns that preferred steps get after progress.
	boost = 100
	// longestLeap caps the steps between two estimates.
	longestLeap = 1 << 12
)

// The queues of Greedy.
const (
	preferred = iota
	byEstimate
	byNovelty
	queues
)

// edge is a run from a numbered state. Without a count it stands for that state itself.
type edge struct {
	from int32
	run  valuespace.Run
}

// alternation takes turns between queues. Within one key, each is first in, first out.
type alternation struct {
	queues [queues]budget.Heap[edge]
	turns  [queues]int
	pushed uint32
}

func (a *alternation) push(m *budget.Meter, queue int, estimate float32, e edge) {
	a.pushed++
	a.queues[queue].Push(m, budget.FloatKey(estimate)<<32|uint64(a.pushed), e)
}

func (a *alternation) pop(m *budget.Meter) (e edge, found bool) {
	chosen := -1
	for i := range a.queues {
		if a.queues[i].Len() > 0 && (chosen < 0 || a.turns[i] < a.turns[chosen]) {
			chosen = i
		}
	}
	if chosen < 0 {
		return e, false
	}
	a.turns[chosen]++
	e, _ = a.queues[chosen].Pop(m)
	return e, true
}

// Greedy is a lazy best-first search by the subgoal estimate. It prefers the pursuit of
// the nearest part of the goal, and the relaxed plan's actions, both once and as often as
// that plan repeats them. A third queue has the states that are the best so far to have some fact or value.
func Greedy(m *budget.Meter, sp *valuespace.Space, g *subgoal.Graph) plansearch.Outcome {
	c := sp.NewCursor(m)
	seen, h, records := newTree(m, c), subgoal.NewPursuer(m, g, c), newRecords(sp)
	var open alternation
	best := float32(subgoal.DeadEnd)
	open.push(m, preferred, 0, edge{})
	for {
		e, found := open.pop(m)
		if !found {
			return plansearch.Outcome{}
		}
		c.Load(m, seen.At(e.from))
		id, isNew := e.from, true
		if e.run.Count > 0 {
			id, isNew = seen.add(m, c, e.from, repeat(m, c, e.run.Action, e.run.Count))
		}
		if !isNew {
			continue
		}
		if c.AtGoal() {
			return seen.found(m, id)
		}
		estimate := h.Estimate(m, c)
		if estimate == subgoal.DeadEnd {
			continue
		}
		if estimate < best {
			best, open.turns[preferred] = estimate, open.turns[preferred]-boost
		}
		isNovel := records.beats(m, c, estimate)
		if unmet := h.Unmet(); len(unmet) > 0 {
			path := h.Pursue(unmet[0], longestLeap)
			if child, isNew := seen.add(m, c, id, path...); isNew {
				open.push(m, preferred, math.Nextafter32(estimate, 0), edge{from: child})
			}
			c.Load(m, seen.At(id))
		}
		for _, run := range h.Steps() {
			if c.CanRun(run.Action) {
				if run.Count = min(run.Count, longestLeap); run.Count > 1 {
					open.push(m, preferred, estimate, edge{id, run})
				}
				open.push(m, preferred, estimate, edge{id, once(run.Action)})
			}
		}
		for _, a := range c.Applicable(m) {
			if open.push(m, byEstimate, estimate, edge{id, once(a)}); isNovel {
				open.push(m, byNovelty, estimate, edge{id, once(a)})
			}
		}
	}
}
