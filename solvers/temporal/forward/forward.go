// Package forward looks for plans in which timing matters: those that need actions
// to overlap for long enough, or to fit between timed literals.
//
// It is a lazy greedy search over the steps of encode.Compressed. A simple temporal network keeps
// only the orderings that matter, and cuts a path as soon as it cannot be scheduled.
// The search is not complete, so it proves nothing.
package forward

import (
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/encode"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/packed"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
)

type node struct {
	parent        *node
	action, depth int32
	key           string
	values        []number.Value
}

type edge struct {
	from   *node
	action int32
}

// The queues, which take turns. The first holds every edge.
const (
	bySteps = iota
	byHurry
	preferredBySteps
	preferredByHurry
	queues
)

// boost is the number of extra turns that preferred steps get after progress.
const boost = 100

type search struct {
	*clock
	ff      *relax.FF
	numbers comparisons
	// hurry is nil unless there are timed literals to wait for or to beat.
	hurry *hurry
	state task.Situation
	// lateness holds the least with which each situation was met.
	lateness map[string]float64
	open     [queues]budget.Heap[edge]
	turns    [queues]int
	fewest   [2]int
	pushes   uint64
	key      []byte
	facts    []task.Fact
}

// Search gives found the sequences that reach the goal, until it returns true. split is as for encode.Compressed.
func Search(m *budget.Meter, t *timed.Task, role timeline.Role, split []bool, found func(schedule.Sequence) (stop bool)) {
	stripped, windows := t, make([][]window, len(t.Actions))
	hurries := role == timeline.Kept && len(t.Literals) > 0
	if hurries {
		stripped, windows = withWindows(m, t)
	}
	e, n := encode.Compressed(m, stripped, role, split), &node{}
	free, numbers := withoutNumbers(m, e.Task)
	s := &search{
		clock: newClock(m, e, role, windows, n), ff: relax.NewFF(m, relax.NewGraph(m, free)), numbers: numbers,
		state: e.Start(), lateness: map[string]float64{}, fewest: [2]int{math.MaxInt, math.MaxInt},
	}
	if hurries {
		s.hurry = newHurry(s.clock, s.state)
	}
	for {
		if s.moveTo(n) && s.canGoOn() && s.isNew(n) {
			if e.Goal.Holds(s.state.Facts) && found(s.sequence(t)) {
				return
			}
			s.expand(n)
		}
		if s.open[bySteps].Len() == 0 {
			return
		}
		next := s.pop()
		n = &node{parent: next.from, action: next.action, depth: next.from.depth + 1}
		m.Spend(100 + len(s.state.Facts))
		packed.Load(s.state.Facts, next.from.key)
		copy(s.state.Values, next.from.values)
		e.Step(s.state, int(next.action))
	}
}

// isNew records a node's situation. One that was met before counts again if timing matters and its facts are ready sooner.
func (s *search) isNew(n *node) bool {
	s.key, s.facts = packed.Append(s.key[:0], s.state), s.facts[:0]
	lateness, isTimed := 0.0, len(s.top().running) > 0 || s.hurry != nil || s.top().stage < len(s.encoding.Of.Literals)
	for f, holds := range s.state.Facts {
		if holds {
			s.facts = append(s.facts, task.Fact(f))
		}
		if holds && isTimed && f < len(s.encoding.Of.Events.Atoms) {
			_, free := s.order.Free(timed.Subject(f))
			lateness += free
		}
	}
	for _, r := range s.top().running {
		lateness -= s.network.Time(r.end).Float()
	}
	s.m.Spend(2*len(s.state.Facts) + 20*len(s.facts))
	if least, isKnown := s.lateness[string(s.key)]; isKnown && (least <= lateness+1e-6 || s.repeats(n)) {
		return false
	}
	s.m.Reserve(160 + len(s.key) + 24*len(s.state.Values))
	n.key, n.values = string(s.key), slices.Clone(s.state.Values)
	s.lateness[n.key] = lateness
	return true
}

// repeats reports whether the situation at hand is on the path to a node.
func (s *search) repeats(n *node) bool {
	s.m.Spend(4 * int(n.depth))
	return slices.ContainsFunc(s.path[:n.depth], func(f frame) bool { return f.node.key == string(s.key) })
}

func (s *search) expand(n *node) {
	s.m.Expansions++
	steps := s.ff.Estimate(s.m, s.state.Facts, s.facts)
	if steps == relax.DeadEnd {
		return
	}
	if len(s.numbers.strides) > 0 {
		steps += s.numbers.repeats(s.m, s.ff.Subgoals(), s.state.Values)
	}
	hurried, lateness, possible := steps, 0.0, true
	if s.hurry != nil {
		hurried, lateness, possible = s.hurry.estimate(s.state.Facts)
	}
	if !possible {
		return
	}
	if steps < s.fewest[0] || hurried < s.fewest[1] {
		s.fewest = [2]int{min(steps, s.fewest[0]), min(hurried, s.fewest[1])}
		s.turns[preferredBySteps] -= boost
		s.turns[preferredByHurry] -= boost
	}
	s.m.Spend(3 * len(s.encoding.Actions))
	for a := range int32(len(s.encoding.Actions)) {
		if !s.encoding.Actions[a].Pre.Holds(s.state.Facts) {
			continue
		}
		s.pushes++
		s.push(bySteps, uint64(steps)<<40|s.pushes, edge{n, a}, s.ff.Prefers(a))
		if s.hurry != nil {
			s.push(byHurry, uint64(hurried)<<40|budget.FloatKey(float32(lateness)), edge{n, a}, s.hurry.prefers(a))
		}
	}
}

func (s *search) push(queue int, key uint64, e edge, isPreferred bool) {
	s.open[queue].Push(s.m, key, e)
	if isPreferred {
		s.open[queue+preferredBySteps].Push(s.m, key, e)
	}
}

func (s *search) pop() edge {
	chosen := bySteps
	for i := range s.open {
		if s.open[i].Len() > 0 && s.turns[i] < s.turns[chosen] {
			chosen = i
		}
	}
	s.turns[chosen]++
	e, _ := s.open[chosen].Pop(s.m)
	return e
}
