package relax

import (
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Cuts is the landmark-cut heuristic for plan length: it counts disjoint sets of
// actions of which every plan needs one, so it never overestimates.
type Cuts struct {
	graph *Graph
	read  []task.Fact
	// achievers gives the rules that output a node, and rulesOf those that belong to an action.
	achievers, rulesOf budget.Index

	// cost is each node's h-max value: the least, over its rules, of the cost of the dearest input plus
	// that of the action. For each rule, missing counts the inputs not yet reached and dearest is that
	// input.
	cost, missing, dearest []int32
	// free marks the actions of earlier cuts, whose steps cost nothing.
	free    []bool
	buckets [][]int32
	inZone  []bool
	zone    []int32
	cut     []int32
}

// NewCuts returns a heuristic for one goroutine.
func NewCuts(m *budget.Meter, g *Graph) *Cuts {
	h := &Cuts{
		graph: g, read: g.negated(), cost: budget.Make[int32](m, int(g.size)), inZone: make([]bool, g.size),
		missing: budget.Make[int32](m, len(g.rules)), dearest: budget.Make[int32](m, len(g.rules)), free: make([]bool, len(g.runs)),
	}
	h.achievers = budget.NewIndex(m, int(g.size), func(add func(key, item int32)) {
		for r := range int32(len(g.rules)) {
			for _, n := range g.outputs(r) {
				add(n, r)
			}
		}
	})
	h.rulesOf = budget.NewIndex(m, len(g.runs), func(add func(key, item int32)) {
		for r, rule := range g.rules {
			if rule.action != none {
				add(rule.action, int32(r))
			}
		}
	})
	return h
}

// Estimate returns a lower bound on the steps from s to the goal, but no more
// than enough; or DeadEnd. Facts lists what holds in s.
func (h *Cuts) Estimate(m *budget.Meter, s task.State, facts []task.Fact, enough int) (steps int) {
	g := h.graph
	m.Spend(len(g.rules) + len(h.cost)/4 + 2*len(facts))
	clear(h.free)
	for n := range h.cost {
		h.cost[n] = DeadEnd
	}
	for r, rule := range g.rules {
		h.missing[r], h.dearest[r] = rule.out-rule.in, none
	}
	for _, f := range facts {
		h.lower(positive(f), 0)
	}
	for _, f := range h.read {
		if !s[f] || g.derived[f] {
			h.lower(negative(f), 0)
		}
	}
	for _, r := range g.unconditional {
		h.fire(m, r)
	}
	h.propagate(m, true)
	if h.cost[g.goal] == DeadEnd {
		return DeadEnd
	}
	for ; h.cost[g.goal] > 0 && steps < enough; steps++ {
		for _, action := range h.nextCut(m) {
			h.free[action] = true
			for _, r := range h.rulesOf.Of(action) {
				if h.missing[r] == 0 {
					h.fire(m, r)
				}
			}
		}
		h.propagate(m, false)
	}
	return steps
}

func (h *Cuts) lower(n, cost int32) {
	h.cost[n] = cost
	for int(cost) >= len(h.buckets) {
		h.buckets = append(h.buckets, nil)
	}
	h.buckets[cost] = append(h.buckets[cost], n)
}

func (h *Cuts) isFree(r int32) bool {
	action := h.graph.rules[r].action
	return action == none || h.free[action]
}

// fire updates a rule whose inputs are all reached.
func (h *Cuts) fire(m *budget.Meter, r int32) {
	g, cost := h.graph, int32(0)
	m.Spend(4 + int(g.rules[r].end-g.rules[r].in))
	for _, n := range g.inputs(r) {
		if h.cost[n] >= cost {
			cost, h.dearest[r] = h.cost[n], n
		}
	}
	if !h.isFree(r) {
		cost++
	}
	for _, n := range g.outputs(r) {
		if cost < h.cost[n] {
			h.lower(n, cost)
		}
	}
}

func (h *Cuts) propagate(m *budget.Meter, first bool) {
	for cost := 0; cost < len(h.buckets); cost++ {
		for i := 0; i < len(h.buckets[cost]); i++ {
			n := h.buckets[cost][i]
			if int(h.cost[n]) < cost {
				continue
			}
			readers := h.graph.readers.Of(n)
			m.Spend(4 + len(readers))
			for _, r := range readers {
				if first {
					h.missing[r]--
				}
				if h.missing[r] == 0 && (first || h.dearest[r] == n) {
					h.fire(m, r)
				}
			}
		}
		h.buckets[cost] = h.buckets[cost][:0]
	}
}

// nextCut returns the actions that lead into the goal zone: the nodes from which the goal is reached
// at no further cost. Every plan has one of them.
func (h *Cuts) nextCut(m *budget.Meter) []int32 {
	g := h.graph
	h.zone, h.cut = append(h.zone[:0], g.goal), h.cut[:0]
	h.inZone[g.goal] = true
	for i := 0; i < len(h.zone); i++ {
		achievers := h.achievers.Of(h.zone[i])
		m.Spend(4 + 4*len(achievers))
		for _, r := range achievers {
			if n := h.dearest[r]; n != none && h.isFree(r) && !h.inZone[n] {
				h.inZone[n], h.zone = true, append(h.zone, n)
			}
		}
	}
	for _, n := range h.zone {
		for _, r := range h.achievers.Of(n) {
			if h.missing[r] == 0 && !h.isFree(r) && (h.dearest[r] == none || !h.inZone[h.dearest[r]]) {
				h.cut = append(h.cut, g.rules[r].action)
			}
		}
	}
	for _, n := range h.zone {
		h.inZone[n] = false
	}
	return h.cut
}
