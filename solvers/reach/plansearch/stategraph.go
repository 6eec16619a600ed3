package plansearch

import (
	"math"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// unreached is the distance of a state that has no way to the goal.
const unreached = math.MaxInt32 / 2

type arc struct{ action, to int32 }

type vertex struct {
	// The arcs from this state are arcs[first:end].
	first, end int32
	// distance is a lower bound on the steps to a goal state, as of the last measureDistances.
	distance int32
	// estimate is such a bound for an open state, and isEstimated says that the heuristic was asked for it.
	estimate    int32
	isEstimated bool
	// isOpen says that the arcs are not known yet. A goal state has none, so it is never open.
	isOpen         bool
	isGoal, onPath bool
}

// stateGraph is a part of a state space with its transitions. The initial state has the id 0.
type stateGraph struct {
	m             *budget.Meter
	states        *statespace.Set
	cursor, probe *statespace.Cursor
	vertices      budget.List[vertex]
	arcs          budget.List[arc]
	// open counts the open states. Without any, the graph holds every plan.
	open int
}

func newStateGraph(m *budget.Meter, sp *statespace.Space) *stateGraph {
	g := &stateGraph{m: m, states: statespace.NewSet(len(sp.Initial)), cursor: sp.NewCursor(), probe: sp.NewCursor()}
	g.visit(sp.Initial)
	return g
}

func (g *stateGraph) visit(s statespace.State) int32 {
	id, isNew := g.states.Insert(g.m, s)
	if !isNew {
		return id
	}
	if g.probe.IsGoal(g.m, s) {
		g.vertices.Push(g.m, vertex{isGoal: true})
	} else {
		g.vertices.Push(g.m, vertex{isOpen: true, estimate: 1})
		g.open++
	}
	return id
}

// expand finds the arcs of a state, if it is open.
func (g *stateGraph) expand(id int32) {
	if !g.vertices.At(id).isOpen {
		return
	}
	first, estimate := g.arcs.Len(), g.vertices.At(id).estimate
	g.cursor.Load(g.m, g.states.At(id))
	for _, a := range g.cursor.Applicable(g.m) {
		if to := g.visit(g.cursor.Successor(g.m, a)); to != id {
			g.arcs.Push(g.m, arc{a, to})
			next := g.vertices.At(to)
			next.estimate = max(next.estimate, estimate-1)
		}
	}
	v := g.vertices.At(id)
	v.first, v.end, v.isOpen = first, g.arcs.Len(), false
	g.open--
}

// growTo expands the oldest open states until the graph has size states or none is open.
func (g *stateGraph) growTo(size int) {
	for id := int32(0); g.open > 0 && int(g.states.Len()) < size; id++ {
		g.expand(id)
	}
}

// growAlong expands the states that a plan passes.
func (g *stateGraph) growAlong(plan []int) {
	id := int32(0)
	for _, a := range plan {
		if g.vertices.At(id).isGoal {
			return
		}
		g.expand(id)
		g.cursor.Load(g.m, g.states.At(id))
		id = g.visit(g.cursor.Successor(g.m, int32(a)))
	}
}

// growFor expands every state that may lie on a plan of up to length steps, as A*
// does. It reports whether it was done before the meter passed deadline.
func (g *stateGraph) growFor(length int32, cuts *relax.Cuts, deadline int64) bool {
	queued := make([]bool, g.states.Len())
	queued[0] = true
	for depth, layer := int32(0), []int32{0}; len(layer) > 0; depth++ {
		var next []int32
		for _, id := range layer {
			if g.m.Ticks() > deadline {
				return false
			}
			if g.vertices.At(id).isOpen && g.mayEndWithin(id, length-depth, cuts) {
				g.expand(id)
				queued = append(queued, make([]bool, int(g.states.Len())-len(queued))...)
			}
			v := g.vertices.At(id)
			g.m.Spend(4 + 2*int(v.end-v.first))
			for i := v.first; i < v.end; i++ {
				if to := g.arcs.At(i).to; !queued[to] {
					queued[to], next = true, append(next, to)
				}
			}
		}
		layer = next
	}
	return true
}

// mayEndWithin reports whether the heuristic allows a goal within steps of an open state.
func (g *stateGraph) mayEndWithin(id, steps int32, cuts *relax.Cuts) bool {
	v := g.vertices.At(id)
	if v.estimate <= steps && !v.isEstimated {
		g.cursor.Load(g.m, g.states.At(id))
		estimate := min(cuts.Estimate(g.m, g.cursor.Values, g.cursor.Facts, unreached), unreached)
		v.estimate, v.isEstimated = max(v.estimate, int32(estimate)), true
	}
	return v.estimate <= steps
}

// measureDistances searches backwards from the goal states. With throughOpen it
// also starts from each open state, at its estimate; without, those are dead ends.
func (g *stateGraph) measureDistances(throughOpen bool) {
	count := g.vertices.Len()
	sources := budget.NewIndex(g.m, int(count), func(add func(key, item int32)) {
		for id := range count {
			v := g.vertices.At(id)
			for i := v.first; i < v.end; i++ {
				add(g.arcs.At(i).to, id)
			}
		}
	})
	var queue budget.Queue[int32]
	lower := func(id, distance int32) {
		g.m.Spend(4)
		if v := g.vertices.At(id); distance < v.distance {
			v.distance = distance
			queue.Push(g.m, int(distance), id)
		}
	}
	for id := range count {
		v := g.vertices.At(id)
		v.distance = unreached
		if v.isGoal {
			lower(id, 0)
		} else if v.isOpen && throughOpen {
			lower(id, v.estimate)
		}
	}
	for queue.Len() > 0 {
		id, distance := queue.Pop()
		for _, source := range sources.Of(id) {
			lower(source, int32(distance)+1)
		}
	}
}
