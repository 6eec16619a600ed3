package plansearch

import (
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

const (
	unreached = math.MaxInt32 / 2
	// Below smallGraph states, layers are added before they are needed: a
	// complete graph shows the true goal distances, and so when to stop.
	smallGraph = 1 << 12
)

type arc struct{ action, to int32 }

type vertex struct {
	// The arcs from this state are arcs[first:end]. A goal state has none.
	first, end int32
	// distance is a lower bound on the steps to a goal state.
	distance       int32
	isGoal, onPath bool
}

// enumeration is the part of the state graph that lies within depth steps of the initial state.
type enumeration struct {
	m        *budget.Meter
	states   *statespace.Set
	cursor   *statespace.Cursor
	vertices budget.List[vertex]
	arcs     budget.List[arc]
	// The states from expanded on form the last layer.
	expanded, depth int32
}

// Plans yields the plans that visit no state twice and end at their first goal
// state, shortest first. It reports whether it yielded all.
func Plans(m *budget.Meter, sp *statespace.Space, yield func(plan []int) bool) (complete bool) {
	accept.Enumeration.Require(m, sp.Task)
	e := &enumeration{m: m, states: statespace.NewSet(len(sp.Initial)), cursor: sp.NewCursor()}
	probe := sp.NewCursor()
	e.visit(probe, sp.Initial)
	if e.vertices.At(0).isGoal {
		yield([]int{})
		return true
	}
	for length := int32(1); length < unreached; {
		grown := false
		for e.expanded < e.states.Len() && (e.depth < length || e.states.Len() < smallGraph) {
			e.addLayer(probe)
			grown = true
		}
		if grown {
			m.Scratch(e.measureDistances)
		}
		var goOn bool
		if length, goOn = e.paths(length, yield); !goOn {
			return false
		}
	}
	return true
}

func (e *enumeration) visit(probe *statespace.Cursor, s statespace.State) int32 {
	id, isNew := e.states.Insert(e.m, s)
	if isNew {
		e.vertices.Push(e.m, vertex{isGoal: probe.IsGoal(e.m, s)})
	}
	return id
}

func (e *enumeration) addLayer(probe *statespace.Cursor) {
	for end := e.states.Len(); e.expanded < end; e.expanded++ {
		if e.vertices.At(e.expanded).isGoal {
			continue
		}
		first := e.arcs.Len()
		e.cursor.Load(e.m, e.states.At(e.expanded))
		for _, a := range e.cursor.Applicable(e.m) {
			if to := e.visit(probe, e.cursor.Successor(e.m, a)); to != e.expanded {
				e.arcs.Push(e.m, arc{a, to})
			}
		}
		v := e.vertices.At(e.expanded)
		v.first, v.end = first, e.arcs.Len()
	}
	e.depth++
}

// measureDistances searches backwards. A state of the last layer may be one step from a goal.
func (e *enumeration) measureDistances() {
	count := e.vertices.Len()
	sources := budget.NewIndex(e.m, int(count), func(add func(key, item int32)) {
		for id := range e.expanded {
			for v, i := e.vertices.At(id), e.vertices.At(id).first; i < v.end; i++ {
				add(e.arcs.At(i).to, id)
			}
		}
	})
	queue := budget.Make[int32](e.m, int(count))[:0]
	for id := range count {
		e.m.Spend(2)
		v := e.vertices.At(id)
		if v.distance = unreached; v.isGoal {
			v.distance, queue = 0, append(queue, id)
		}
	}
	for id := e.expanded; id < count; id++ {
		if v := e.vertices.At(id); !v.isGoal {
			v.distance, queue = 1, append(queue, id)
		}
	}
	for i := 0; i < len(queue); i++ {
		distance := e.vertices.At(queue[i]).distance + 1
		for _, id := range sources.Of(queue[i]) {
			e.m.Spend(4)
			if v := e.vertices.At(id); v.distance == unreached {
				v.distance, queue = distance, append(queue, id)
			}
		}
	}
}

// paths yields the plans of one length, and returns the next length that may have any.
func (e *enumeration) paths(length int32, yield func(plan []int) bool) (next int32, goOn bool) {
	type frame struct{ state, arc int32 }
	next = unreached
	stack, plan := []frame{{0, e.vertices.At(0).first}}, []int{}
	e.vertices.At(0).onPath = true
	for len(stack) > 0 {
		e.m.Spend(4)
		top := &stack[len(stack)-1]
		if v := e.vertices.At(top.state); top.arc == v.end {
			v.onPath, stack = false, stack[:len(stack)-1]
			continue
		}
		arc := *e.arcs.At(top.arc)
		top.arc++
		plan = append(plan[:len(stack)-1], int(arc.action))
		switch v, steps := e.vertices.At(arc.to), int32(len(plan)); {
		case v.onPath:
		case steps+v.distance > length:
			next = min(next, steps+v.distance)
		case !v.isGoal:
			v.onPath, stack = true, append(stack, frame{arc.to, v.first})
		case steps == length && !yield(slices.Clone(plan)):
			return 0, false
		}
	}
	return next, true
}
