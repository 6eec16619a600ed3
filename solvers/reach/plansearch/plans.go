package plansearch

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// Enumeration lists the simple plans of a task: those that visit no state twice
// and end at their first goal state.
//
// It starts shortest first, on the states that A* would expand. If that takes too
// much work, it finds any one plan and lists those among the states near it,
// which it widens until they are all states. Either way each plan comes once.
type Enumeration struct {
	// BlindStates is how many states are found before any heuristic is used. A small
	// task is then known whole, which shows the true goal distances and so when to stop.
	BlindStates int
	// Work is what may be spent on going shortest first, and WorkPerPlan what each plan adds to it.
	Work, WorkPerPlan int64
	// AnyPlan finds a plan by whatever means, or proves that there is none.
	AnyPlan func() (plan []int, found bool)
	// Yield takes a plan, which it may keep, and says whether to go on. While
	// shortestFirst holds, no plan that is still to come is shorter.
	Yield func(plan []int, shortestFirst bool) bool
}

// enumerator is one run of an Enumeration.
type enumerator struct {
	*Enumeration
	m *budget.Meter
	// yielded holds the plans so far, and stopped says that Yield wants no more.
	yielded map[string]bool
	stopped bool
	// deadline is the meter's count of work at which the present attempt is given up.
	deadline int64
}

// Run reports whether it yielded every simple plan.
func (options *Enumeration) Run(m *budget.Meter, sp *statespace.Space) (complete bool) {
	accept.Enumeration.Require(m, sp.Task)
	if sp.NewCursor().IsGoal(m, sp.Initial) {
		options.Yield([]int{}, true)
		return true
	}
	e := &enumerator{Enumeration: options, m: m, yielded: map[string]bool{}}
	m.Scratch(func() { complete = e.shortestFirst(sp) })
	if complete || e.stopped {
		return complete
	}
	// Scratch released the plans' memory with the graph's, but they are still held.
	for key := range e.yielded {
		m.Reserve(keyOverhead + len(key))
	}
	plan, found := e.AnyPlan()
	return !found || e.around(sp, plan)
}

// shortestFirst reports whether it yielded every plan.
func (e *enumerator) shortestFirst(sp *statespace.Space) bool {
	g := newStateGraph(e.m, sp)
	g.growTo(e.BlindStates)
	e.deadline = e.m.Ticks() + e.Work
	var cuts *relax.Cuts
	if g.open > 0 {
		cuts = relax.NewCuts(e.m, relax.NewGraph(e.m, sp.Task))
	} else {
		e.m.Scratch(func() { g.measureDistances(true) })
	}
	for length := int32(1); length < unreached; {
		if g.open > 0 {
			if !g.growFor(length, cuts, e.deadline) {
				return false
			}
			e.m.Scratch(func() { g.measureDistances(true) })
		}
		var done bool
		if length, done = e.paths(g, length, true); !done {
			return false
		}
	}
	return true
}

// around yields the plans in ever larger neighbourhoods of one plan, the shorter
// ones of each first. It reports whether it yielded every plan.
func (e *enumerator) around(sp *statespace.Space, plan []int) bool {
	g := newStateGraph(e.m, sp)
	g.growAlong(plan)
	for size := e.BlindStates; !e.stopped; size = 2 * int(g.states.Len()) {
		g.growTo(size)
		e.m.Scratch(func() { g.measureDistances(false) })
		// Once plans get hard to find here, a larger neighbourhood is the better place to look.
		e.deadline = e.m.Ticks() + int64(g.states.Len())*budget.Microsecond
		if g.open == 0 {
			e.deadline = math.MaxInt64 / 2
		}
		done := true
		for length := int32(1); done && length < unreached; {
			length, done = e.paths(g, length, false)
		}
		if g.open == 0 {
			return done
		}
	}
	return false
}

// paths yields a graph's plans of one length, by depth-first search, and returns the
// next length that may have any. It is not done if Yield or the deadline stopped it.
func (e *enumerator) paths(g *stateGraph, length int32, shortestFirst bool) (next int32, done bool) {
	type frame struct{ state, arc int32 }
	if shortest := g.vertices.At(0).distance; shortest > length {
		return shortest, true
	}
	next = unreached
	stack, plan := []frame{{0, g.vertices.At(0).first}}, []int{}
	g.vertices.At(0).onPath = true
	for len(stack) > 0 && !e.stopped && e.m.Ticks() <= e.deadline {
		e.m.Spend(4)
		top := &stack[len(stack)-1]
		if v := g.vertices.At(top.state); top.arc == v.end {
			v.onPath, stack = false, stack[:len(stack)-1]
			continue
		}
		arc := *g.arcs.At(top.arc)
		top.arc++
		plan = append(plan[:len(stack)-1], int(arc.action))
		switch v, steps := g.vertices.At(arc.to), int32(len(plan)); {
		case v.onPath:
		case steps+v.distance > length:
			next = min(next, steps+v.distance)
		case !v.isGoal:
			v.onPath, stack = true, append(stack, frame{arc.to, v.first})
		case steps == length:
			e.offer(plan, shortestFirst)
		}
	}
	for _, left := range stack {
		g.vertices.At(left.state).onPath = false
	}
	return next, len(stack) == 0
}

// keyOverhead is the memory that a map needs for an entry, besides the key's bytes.
const keyOverhead = 48

// offer yields a plan unless it came before.
func (e *enumerator) offer(plan []int, shortestFirst bool) {
	var key []byte
	for _, a := range plan {
		key = binary.AppendUvarint(key, uint64(a))
	}
	e.m.Spend(16 + len(key))
	if e.yielded[string(key)] {
		return
	}
	e.m.Reserve(keyOverhead + len(key))
	e.yielded[string(key)] = true
	e.deadline += e.WorkPerPlan
	e.stopped = !e.Yield(slices.Clone(plan), shortestFirst)
}
