package valuesearch

import (
	"math"

	"github.com/pddl-shield/pddl-shield/pddl/number"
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
	preferredByParts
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

// push orders by a key of 32 bits.
func (a *alternation) push(m *budget.Meter, queue int, key uint64, e edge) {
	a.pushed++
	a.queues[queue].Push(m, key<<32|uint64(a.pushed), e)
}

// prefer takes the estimate and the number of unmet parts of the goal.
func (a *alternation) prefer(m *budget.Meter, estimate uint64, parts int, e edge) {
	a.push(m, preferred, estimate, e)
	a.push(m, preferredByParts, uint64(min(parts, 1<<13-1))<<19|estimate>>12, e)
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

// Greedy is a lazy best-first search by the subgoal estimate. It prefers the pursuit of the nearest
// part of the goal, and the relaxed plan's actions, both once and as often as that plan repeats them.
// Other queues order those by the unmet parts of the goal, and hold the states that are the best so far
// to have some fact or value. The error is number.ErrTooLarge if it gave up a while after skipping a step for that reason.
func Greedy(m *budget.Meter, sp *valuespace.Space, g *subgoal.Graph) (plansearch.Outcome, error) {
	c := sp.NewCursor(m)
	s := &greedy{m: m, c: c, seen: newTree(m, c), h: subgoal.NewPursuer(m, g, c), records: newRecords(sp), best: subgoal.DeadEnd}
	s.open.push(m, preferred, 0, edge{})
	var expanded budget.List[bool]
	for end := int64(math.MaxInt64); m.Ticks() < end; {
		e, found := s.open.pop(m)
		if !found {
			return plansearch.Outcome{}, nil
		}
		id := e.from
		c.Load(m, s.seen.At(id))
		if e.run.Count > 0 {
			id, _ = s.seen.add(m, c, id, repeat(m, c, e.run.Action, e.run.Count))
		}
		for expanded.Len() <= id {
			expanded.Push(m, false)
		}
		if *expanded.At(id) {
			continue
		}
		*expanded.At(id) = true
		if c.AtGoal() {
			return s.seen.found(m, id), nil
		}
		s.expand(id)
		if c.Oversized {
			end = min(end, m.Ticks()+10*afterOversize)
		}
	}
	return plansearch.Outcome{}, number.ErrTooLarge
}

type greedy struct {
	m       *budget.Meter
	c       *valuespace.Cursor
	seen    *tree
	h       *subgoal.Pursuer
	records *records
	open    alternation
	best    float32
}

// expand queues the ways on from the cursor's state.
func (s *greedy) expand(id int32) {
	m, c, open := s.m, s.c, &s.open
	estimate := s.h.Estimate(m, c)
	if estimate == subgoal.DeadEnd {
		return
	}
	if estimate < s.best {
		s.best = estimate
		open.turns[preferred] -= boost
		open.turns[preferredByParts] -= boost
	}
	key, unmet, isNovel := budget.FloatKey(estimate), s.h.Unmet(), s.records.beats(m, c, estimate)
	if len(unmet) > 0 {
		path := s.h.Pursue(unmet[0], longestLeap)
		if child, isNew := s.seen.add(m, c, id, path...); isNew {
			open.prefer(m, max(key, 1)-1, len(unmet)-1, edge{from: child})
		}
		c.Load(m, s.seen.At(id))
	}
	for _, run := range s.h.Steps() {
		if c.CanRun(run.Action) {
			if run.Count = min(run.Count, longestLeap); run.Count > 1 {
				open.prefer(m, key, len(unmet), edge{id, run})
			}
			open.prefer(m, key, len(unmet), edge{id, once(run.Action)})
		}
	}
	for _, a := range c.Applicable(m) {
		open.push(m, byEstimate, key, edge{id, once(a)})
		if isNovel {
			open.push(m, byNovelty, key, edge{id, once(a)})
		}
	}
}
