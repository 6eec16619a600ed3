// Package cover decides a goal by backward coverability, as for Petri nets.
//
// A marking is a set of lower bounds, such as "p ≥ 1 and q ≥ 2". From the goal's
// markings on, the search adds those from which one step leads into a known one. It skips
// a marking that a known one includes, or that the state equation rules out (as in QCover).
// If a marking holds at first there is a plan, and if none is left there is none.
//
// An upper bound is a lower bound on the negation, and a bound on a sum is one on a place
// of its own. The search is sure to end if every place has a least value, as in a Petri net.
// Constraints on what is changed other than by a constant or to one are dropped.
package cover

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/intervals"
	"github.com/pddl-shield/pddl-shield/solvers/reach/words"
)

// maxKey bounds the keys of the queue.
const maxKey = 1 << 14

// node is a marking, from which a transition leads into that of another node. Those of the goal have the parent -1.
type node struct {
	needs              marking
	parent, transition int32
}

type search struct {
	*net
	m      *budget.Meter
	nodes  budget.List[node]
	open   budget.Queue[int32]
	known  trie
	pruner pruner
	// costs estimates the steps that it takes to raise each place's count by 1.
	costs []int64
	// tried gives the last node, plus 1, for which each transition was tried.
	tried   []int32
	scratch marking
	// start is a node that holds at first, or -1.
	start int32
	// expanded counts markings, and first holds the first few.
	expanded int
	first    []arith.Cube
}

// Decide returns a plan that replays, or a proof with its explanation, or neither.
func Decide(m *budget.Meter, bounds *intervals.Analysis) (outcome plansearch.Outcome, explanation string) {
	accept.Coverability.Require(m, bounds.System.Task)
	if len(bounds.Goals) == 0 {
		return plansearch.Outcome{Exhausted: true}, bounds.Explanation()
	}
	bounds = bounds.Fork(m)
	n := newNet(m, bounds)
	s := &search{net: n, m: m, costs: n.costs(m), tried: make([]int32, len(n.transitions)), start: -1}
	s.pruner = pruner{m: m, net: n, bounds: bounds, weights: make([][]weight, len(n.places))}
	for _, goal := range n.goals {
		s.add(node{goal, -1, -1})
	}
	for s.start < 0 && s.open.Len() > 0 {
		at, _ := s.open.Pop()
		needs := s.nodes.At(at).needs
		if !s.known.includes(m, needs, true) && !s.pruner.knownToExclude(needs) && !s.pruner.excludes(needs) {
			s.expand(at, needs)
		}
	}
	if s.start < 0 {
		return plansearch.Outcome{Exhausted: true}, s.explain()
	}
	var plan []int
	for at := s.nodes.At(s.start); at.parent >= 0; at = s.nodes.At(at.parent) {
		plan = append(plan, n.transitions[at.transition].action)
	}
	m.Spend(200 * len(plan))
	if _, reachesGoal := bounds.System.Task.Replay(plan); !reachesGoal {
		return plansearch.Outcome{}, ""
	}
	return plansearch.Outcome{Found: true, Plan: plan}, ""
}

// explain tells the expanded markings as clauses, since no step leads into them from a reachable state.
func (s *search) explain() string {
	if s.expanded == 0 {
		return words.Cases(s.pruner.reason, len(s.goals) > 1)
	}
	return s.pruner.bounds.System.Inductive(s.first, s.expanded, s.pruner.reason)
}

// expand skips the transitions that raise no needed count, since they lead into a marking only from within it.
func (s *search) expand(at int32, needs marking) {
	s.m.Expansions++
	if s.expanded++; s.expanded <= arith.MaxTold {
		s.first = append(s.first, s.cubeOf(needs))
	}
	for _, x := range needs {
		for _, t := range s.raisers.Of(x.place) {
			if s.tried[t] == at+1 {
				continue
			}
			s.tried[t] = at + 1
			s.m.Spend(15 + 6*len(needs))
			var possible bool
			if s.scratch, possible = s.before(s.scratch[:0], &s.transitions[t], needs); possible {
				s.add(node{s.scratch, at, t})
			}
		}
	}
}

func (s *search) add(n node) {
	if s.start >= 0 || s.pruner.knownToExclude(n.needs) || s.known.includes(s.m, n.needs, false) {
		return
	}
	s.m.Reserve(16 * len(n.needs))
	n.needs = slices.Clone(n.needs)
	at := s.nodes.Push(s.m, n)
	if n.needs.holdsAtFirst() {
		s.start = at
	}
	s.known.add(s.m, n.needs)
	// Markings that are near the initial state lead to a plan soonest, and small ones include most others.
	key := int64(len(n.needs))
	for _, x := range n.needs {
		key += min(max(x.count, 0), maxKey) * s.costs[x.place]
	}
	s.open.Push(s.m, int(min(key, maxKey)), at)
}

// costs is the additive heuristic from the initial state.
func (n *net) costs(m *budget.Meter) []int64 {
	costs := slices.Repeat([]int64{maxKey}, len(n.places))
	for again := true; again; {
		again = false
		for _, t := range n.transitions {
			m.Spend(4 + len(t.guard) + len(t.arcs))
			cost := int64(1)
			for _, x := range t.guard {
				if x.count > 0 {
					cost += costs[x.place]
				}
			}
			for _, a := range t.arcs {
				if a.amount > 0 && cost < costs[a.place] {
					costs[a.place], again = cost, true
				}
			}
		}
	}
	return costs
}
