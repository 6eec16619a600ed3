package subgoal

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

// DeadEnd is the estimate for a state from which the graph shows no way to the goal.
const DeadEnd = math.MaxFloat32

const (
	maxRepeats, maxCost = 1 << 30, 1e30
	// underiveCost is the price of making a derived fact false, which the graph shows no way to do.
	underiveCost = 2
	// flatRepeats is the price of a step that changes a fluent of a quantity that is not linear, but has no useful slope now.
	flatRepeats = 1 << 10
)

type progress struct {
	missing int32
	cost    float32
}

// gap is how far a quantity has to move for a test to hold: at least, or with strict more than, distance.
type gap struct {
	node     int32
	strict   bool
	distance float64
}

// offer is the best rate at which a lane was pushed so far, and the cost of getting ready for it.
type offer struct {
	rate float64
	cost float32
}

// Estimator estimates by the length of a relaxed plan, in which each action counts as often
// as its most demanding subgoal repeats it. It is for one goroutine.
type Estimator struct {
	*Graph
	// prices holds what a step of each action costs.
	prices       []float32
	fresh, state []progress
	// values holds the fluents as floats, and shifted the same after the rule at hand.
	values, shifted, levels []float64
	gaps                    [][]gap
	offers                  []offer

	// achiever keeps its old entry for a comparison that holds.
	cost, repeats []float32
	achiever      []int32
	free          []int32
	queue         budget.Heap[int32]

	// A node is in the last relaxed plan if its mark equals stamp. counts is by action.
	marks  []uint32
	stamp  uint32
	needed []int32
	counts []float32
	used   []valuespace.Run
	work   int
}

// newEstimator returns an estimator for which each step costs 1.
func newEstimator(m *budget.Meter, g *Graph) *Estimator {
	nodes, fluents := int(g.size), len(g.task.Numbers.Fluents)
	h := &Estimator{
		Graph: g, prices: slices.Repeat([]float32{1}, len(g.task.Actions)),
		fresh: budget.Make[progress](m, len(g.rules)), state: budget.Make[progress](m, len(g.rules)),
		values: budget.Make[float64](m, fluents), shifted: budget.Make[float64](m, fluents), levels: budget.Make[float64](m, len(g.quantities)),
		gaps: budget.Make[[]gap](m, 2*len(g.quantities)), offers: budget.Make[offer](m, 2*len(g.quantities)),
		cost: budget.Make[float32](m, nodes), repeats: budget.Make[float32](m, nodes), achiever: slices.Repeat([]int32{none}, nodes),
		marks: budget.Make[uint32](m, nodes), counts: budget.Make[float32](m, len(g.task.Actions)),
	}
	for i := range g.rules {
		h.fresh[i].missing = int32(len(g.rules[i].inputs))
	}
	return h
}

// Shuffle gives each action a random price from 1 to 1 + spread, so that later relaxed plans take other ways.
func (h *Estimator) Shuffle(m *budget.Meter, random *rand.Rand, spread float32) {
	m.Spend(2 * len(h.prices))
	for a := range h.prices {
		h.prices[a] = 1 + float32(spread*random.Float32())
	}
}

// Estimate returns the length of a relaxed plan from the cursor's state, or DeadEnd.
func (h *Estimator) Estimate(m *budget.Meter, c *valuespace.Cursor) float32 {
	h.start(m, c, none)
	if !h.propagate(m, h.goal) {
		return DeadEnd
	}
	return h.extract(m)
}

// Steps returns the actions of the last relaxed plan, each with its repetitions.
func (h *Estimator) Steps() []valuespace.Run { return h.used }

// start may be given a resource for the node more, or none.
func (h *Estimator) start(m *budget.Meter, c *valuespace.Cursor, wanted Resource) {
	m.Spend(len(h.state)/8 + len(h.cost)/4 + 2*len(h.values) + 4*len(h.quantities) + 3*len(h.tests) + len(h.plain))
	copy(h.state, h.fresh)
	clear(h.offers)
	h.free = h.free[:0]
	h.queue.Clear()
	for n := range h.cost {
		h.cost[n] = DeadEnd
	}
	for x, v := range c.Values {
		h.values[x] = approximate(v)
	}
	copy(h.shifted, h.values)
	for q := range h.quantities {
		h.levels[q], h.gaps[2*q], h.gaps[2*q+1] = h.quantities[q].level(h.values), h.gaps[2*q][:0], h.gaps[2*q+1][:0]
	}
	for _, n := range h.plain {
		h.achiever[n] = none
		if c.Facts[n/2] == (n%2 == 0) {
			h.cost[n], h.free = 0, append(h.free, n)
		} else if n%2 == 1 && h.derived[n/2] {
			h.improve(m, n, underiveCost, 1, none)
		}
	}
	for i := range h.tests {
		if t := &h.tests[i]; t.holds(c, h.literals, h.levels[t.quantity]) {
			h.cost[t.node], h.free = 0, append(h.free, t.node)
		} else {
			h.open(t, c)
		}
	}
	if wanted != none {
		h.gaps[wanted] = append(h.gaps[wanted], gap{node: h.more})
	}
	for _, r := range h.unconditional {
		h.fire(m, r)
	}
}

// holds is exact for the task's own comparisons.
func (t *test) holds(c *valuespace.Cursor, literals int32, level float64) bool {
	if t.node < literals {
		return c.Facts[t.node/2] == (t.node%2 == 0)
	}
	return t.comparator.Accepts(cmp.Compare(level, t.bound))
}

// open lists the gap of a test that does not hold.
func (h *Estimator) open(t *test, c *valuespace.Cursor) {
	below := t.bound - h.levels[t.quantity]
	if t.node < h.literals && !c.Levels[t.quantity].IsDefined() && t.comparator.Accepts(cmp.Compare(0, below)) {
		h.cost[t.node], h.free = 0, append(h.free, t.node)
		return
	}
	g := gap{t.node, !t.comparator.Accepts(0), math.Abs(below)}
	// Rounding may hide which side of an equality the quantity is on.
	if t.comparator.Accepts(1) || t.comparator == task.Equal && below >= 0 {
		h.gaps[lane(t.quantity, 1)] = append(h.gaps[lane(t.quantity, 1)], g)
	}
	if t.comparator.Accepts(-1) || t.comparator == task.Equal && below <= 0 {
		h.gaps[lane(t.quantity, -1)] = append(h.gaps[lane(t.quantity, -1)], g)
	}
}

func (h *Estimator) improve(m *budget.Meter, n int32, cost, repeats float32, achiever int32) {
	if cost = min(cost, maxCost); cost >= h.cost[n] {
		return
	}
	h.cost[n], h.repeats[n], h.achiever[n] = cost, repeats, achiever
	if cost == 0 {
		h.free = append(h.free, n)
	} else {
		h.queue.Push(m, budget.FloatKey(cost), n)
	}
}

func (h *Estimator) propagate(m *budget.Meter, target int32) (reaches bool) {
	for next := 0; next < len(h.free) || h.queue.Len() > 0; {
		var n int32
		if next < len(h.free) {
			n, next = h.free[next], next+1
		} else if popped, key := h.queue.Pop(m); key == budget.FloatKey(h.cost[popped]) {
			n = popped
		} else {
			continue
		}
		if n == target {
			return true
		}
		readers := h.readers.Of(n)
		for _, r := range readers {
			s := &h.state[r]
			s.cost += h.cost[n]
			if s.missing--; s.missing == 0 {
				h.fire(m, r)
			}
		}
		m.Spend(3 + len(readers) + h.work)
		h.work = 0
	}
	return false
}

func (h *Estimator) extract(m *budget.Meter) (steps float32) {
	for _, run := range h.used {
		h.counts[run.Action] = 0
	}
	h.stamp++
	h.needed, h.used = append(h.needed[:0], h.goal), h.used[:0]
	for i := 0; i < len(h.needed); i++ {
		n := h.needed[i]
		if h.cost[n] == 0 {
			continue
		}
		if h.achiever[n] == none {
			steps++
			continue
		}
		r := &h.rules[h.achiever[n]]
		if a := r.action; a != none {
			if h.counts[a] == 0 {
				h.used = append(h.used, valuespace.Run{Action: a})
			}
			h.counts[a] = max(h.counts[a], h.repeats[n])
		}
		for _, input := range r.inputs {
			if h.marks[input] != h.stamp {
				h.marks[input], h.needed = h.stamp, append(h.needed, input)
			}
		}
	}
	for i := range h.used {
		count := h.counts[h.used[i].Action]
		steps, h.used[i].Count = steps+count, int32(count)
	}
	m.Spend(4 * len(h.needed))
	return steps
}
