package relax

import (
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// DeadEnd is the estimate for a state from which the goal is provably out of reach.
const DeadEnd = math.MaxInt32

const (
	// maxCost caps additive costs, which can grow exponentially.
	maxCost = 1 << 12
	// underiveCost is the price of making a derived fact false in a way that the graph does not show.
	underiveCost = 2
)

type progress struct{ missing, cost int32 }

// FF estimates the distance to the goal by the length of a relaxed plan, built
// from the cheapest achievers under additive costs.
type FF struct {
	graph *Graph
	// read lists the facts whose negation some rule needs.
	read []task.Fact
	// outputs holds only the outputs that some rule needs.
	outputs budget.Index

	fresh, rules   []progress
	cost, achiever []int32
	buckets        [][]int32

	// A node or action is in the last relaxed plan if its mark equals stamp.
	nodeMark, actionMark []uint32
	stamp                uint32
	needed               []int32
}

// NewFF returns a heuristic for one goroutine.
func NewFF(m *budget.Meter, g *Graph) *FF {
	h := &FF{
		graph: g, read: g.negated(), outputs: g.usefulOutputs(m),
		fresh: budget.Make[progress](m, len(g.rules)), rules: budget.Make[progress](m, len(g.rules)),
		cost: budget.Make[int32](m, int(g.size)), achiever: budget.Make[int32](m, int(g.size)),
		nodeMark: budget.Make[uint32](m, int(g.size)), actionMark: budget.Make[uint32](m, len(g.runs)),
	}
	for i, rule := range g.rules {
		h.fresh[i].missing = rule.out - rule.in
		if rule.action != none {
			h.fresh[i].cost = 1
		}
	}
	return h
}

func (g *Graph) negated() (facts []task.Fact) {
	for f := range task.Fact(len(g.task.Atoms)) {
		if len(g.readers.Of(negative(f))) > 0 {
			facts = append(facts, f)
		}
	}
	return facts
}

func (g *Graph) usefulOutputs(m *budget.Meter) budget.Index {
	return budget.NewIndex(m, len(g.rules), func(add func(key, item int32)) {
		for r := range int32(len(g.rules)) {
			for _, n := range g.outputs(r) {
				if n == g.goal || len(g.readers.Of(n)) > 0 {
					add(r, n)
				}
			}
		}
	})
}

// Estimate returns the length of a relaxed plan from s, or DeadEnd. Facts lists what holds in s.
func (h *FF) Estimate(m *budget.Meter, s task.State, facts []task.Fact) int {
	h.start(s, facts)
	m.Spend(len(h.rules)/8 + len(h.cost)/4 + 2*(len(facts)+len(h.read)))
	if !h.propagate(m) {
		return DeadEnd
	}
	return h.extract(m)
}

func (h *FF) start(s task.State, facts []task.Fact) {
	copy(h.rules, h.fresh)
	for n := range h.cost {
		h.cost[n] = DeadEnd
	}
	for i := range h.buckets {
		h.buckets[i] = h.buckets[i][:0]
	}
	for _, f := range facts {
		h.improve(positive(f), 0, none)
	}
	for _, f := range h.read {
		if !s[f] {
			h.improve(negative(f), 0, none)
		} else if h.graph.derived[f] {
			h.improve(negative(f), underiveCost, none)
		}
	}
	for _, r := range h.graph.unconditional {
		h.fire(r)
	}
}

func (h *FF) improve(n, cost, achiever int32) {
	h.cost[n], h.achiever[n] = cost, achiever
	for int(cost) >= len(h.buckets) {
		h.buckets = append(h.buckets, nil)
	}
	h.buckets[cost] = append(h.buckets[cost], n)
}

func (h *FF) fire(r int32) {
	cost := min(h.rules[r].cost, maxCost)
	for _, n := range h.outputs.Of(r) {
		if cost < h.cost[n] {
			h.improve(n, cost, r)
		}
	}
}

func (h *FF) propagate(m *budget.Meter) (reachesGoal bool) {
	g, rules := h.graph, h.rules
	for cost := int32(0); int(cost) < len(h.buckets); cost++ {
		for i := 0; i < len(h.buckets[cost]); i++ {
			n := h.buckets[cost][i]
			if n == g.goal {
				return true
			}
			if h.cost[n] < cost {
				continue
			}
			readers := g.readers.Of(n)
			m.Spend(5 + len(readers)*5/4)
			for _, r := range readers {
				rule := &rules[r]
				rule.cost = min(rule.cost+cost, maxCost)
				if rule.missing--; rule.missing == 0 {
					h.fire(r)
				}
			}
		}
	}
	return false
}

func (h *FF) extract(m *budget.Meter) (steps int) {
	g := h.graph
	h.stamp++
	h.needed = append(h.needed[:0], g.goal)
	for i := 0; i < len(h.needed); i++ {
		n := h.needed[i]
		r := h.achiever[n]
		if r == none {
			steps += int(min(h.cost[n], 1))
			continue
		}
		if a := g.rules[r].action; a != none && h.actionMark[a] != h.stamp {
			h.actionMark[a] = h.stamp
			steps++
		}
		for _, input := range g.inputs(r) {
			if h.nodeMark[input] != h.stamp {
				h.nodeMark[input] = h.stamp
				h.needed = append(h.needed, input)
			}
		}
	}
	m.Spend(6 * len(h.needed))
	return steps
}

// Prefers reports whether the last relaxed plan uses the action.
func (h *FF) Prefers(action int32) bool { return h.actionMark[action] == h.stamp }

// Subgoals returns the facts that the last relaxed plan makes true.
func (h *FF) Subgoals() (facts []task.Fact) {
	for _, n := range h.needed {
		if int(n) < 2*len(h.graph.task.Atoms) && n%2 == 0 && h.cost[n] > 0 {
			facts = append(facts, task.Fact(n/2))
		}
	}
	return slices.Clip(facts)
}
