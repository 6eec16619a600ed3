// Package stn finds the earliest times in a simple temporal network, in exact arithmetic.
//
//	var n stn.Network
//	start, end := n.Add(), n.Add()
//	n.After(end, start, five)       // end is at least 5 after start,
//	n.After(start, end, five.Neg()) // and at most 5.
//	feasible := n.Solve(m)
package stn

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Point is a point in time. None is before 0.
type Point int32

// None stands for no point.
const None Point = -1

type constraint struct {
	later, earlier Point
	gap            number.Value
}

// Network is points with bounds on their differences. The zero value is empty.
type Network struct {
	// Postpone, if set, gives the first allowed time of a point from some time on, or undefined if there
	// is none. Solve may then give up on a feasible network, but what it finds meets all constraints.
	Postpone func(p Point, from number.Value) number.Value
	// CanRestore keeps what Restore needs.
	CanRestore bool

	times, deadlines []number.Value
	// causes holds the point that last pushed each one. A cycle of causes pushes for ever.
	causes      []Point
	constraints []constraint
	// fresh is the first constraint since the last Solve.
	fresh, freshPoints int
	marks              []Point
	pushes             []pushed
}

// pushed is what a point had before it was moved.
type pushed struct {
	point, cause Point
	time         number.Value
}

// Add returns a new point.
func (n *Network) Add() Point {
	n.times, n.deadlines, n.causes = append(n.times, number.Value{}), append(n.deadlines, number.Undefined()), append(n.causes, None)
	return Point(len(n.times) - 1)
}

// Fix returns a new point at a given time.
func (n *Network) Fix(time number.Value) Point {
	p := n.Add()
	n.times[p], n.deadlines[p] = time, time
	return p
}

// After demands that one point is at least gap after another. The gap may be negative.
func (n *Network) After(later, earlier Point, gap number.Value) {
	n.constraints = append(n.constraints, constraint{later, earlier, gap})
}

// Time returns a point's earliest time, as of the last Solve.
func (n *Network) Time(p Point) number.Value { return n.times[p] }

// Solve reports whether the network is feasible. It goes on from its last solution.
func (n *Network) Solve(m *budget.Meter) bool {
	for ; n.freshPoints < len(n.times); n.freshPoints++ {
		if !n.push(Point(n.freshPoints), n.times[n.freshPoints], None) {
			return false
		}
	}
	// Constraints before the first that leaves a point which moved still hold.
	from := n.fresh
	n.fresh = len(n.constraints)
	for round := 0; from < len(n.constraints); round++ {
		m.Spend(12 * (len(n.constraints) - from + 1))
		first := Point(len(n.times))
		for _, c := range n.constraints[from:] {
			if time := n.times[c.earlier].Add(c.gap); time.Cmp(n.times[c.later]) > 0 {
				first = min(first, c.later)
				if !n.push(c.later, time, c.earlier) {
					return false
				}
			}
		}
		if int(first) == len(n.times) {
			break
		}
		if round > 1 && n.hasCycle() || round > 2*len(n.times) {
			return false
		}
		for from = 0; from < len(n.constraints) && n.constraints[from].earlier < first; {
			from++
		}
		m.Spend(from / 2)
	}
	return true
}

func (n *Network) push(p Point, time number.Value, cause Point) bool {
	if n.Postpone != nil {
		time = n.Postpone(p, time)
	}
	if n.CanRestore {
		n.pushes = append(n.pushes, pushed{p, n.causes[p], n.times[p]})
	}
	n.times[p], n.causes[p] = time, cause
	return time.IsDefined() && (!n.deadlines[p].IsDefined() || time.Cmp(n.deadlines[p]) <= 0)
}

func (n *Network) hasCycle() bool {
	n.marks = append(n.marks[:0], make([]Point, len(n.causes))...)
	for first := range Point(len(n.causes)) {
		p := first
		for p != None && n.marks[p] == 0 {
			n.marks[p], p = first+1, n.causes[p]
		}
		if p != None && n.marks[p] == first+1 {
			return true
		}
	}
	return false
}

// Mark is a solved network's state, to return to. The zero value is the empty network.
type Mark struct{ points, constraints, pushes int }

// Mark returns the state of a network that was just solved.
func (n *Network) Mark() Mark { return Mark{len(n.times), len(n.constraints), len(n.pushes)} }

// Restore takes back all that was done since a mark.
func (n *Network) Restore(mark Mark) {
	for _, undone := range slices.Backward(n.pushes[mark.pushes:]) {
		n.times[undone.point], n.causes[undone.point] = undone.time, undone.cause
	}
	n.times, n.causes, n.deadlines = n.times[:mark.points], n.causes[:mark.points], n.deadlines[:mark.points]
	n.constraints, n.pushes = n.constraints[:mark.constraints], n.pushes[:mark.pushes]
	n.fresh, n.freshPoints = mark.constraints, mark.points
}
