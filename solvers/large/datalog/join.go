package datalog

import (
	"math"
	"math/bits"
)

// goal is a rule that is part of the way to an answer for a table.
type goal struct {
	table   *table
	rule    *Rule
	binding []int32
	// done has a bit for each literal that holds.
	done uint64
}

func (g goal) bound() (variables uint64) {
	for slot, object := range g.binding {
		if object != Free {
			variables |= 1 << slot
		}
	}
	return variables
}

// isDecided reports whether one answer is all that the goal can still give.
func (g goal) isDecided() bool { return g.table.isFull() || g.rule.wanted&^g.bound() == 0 }

// match goes on with a literal bound to a tuple.
func (e *Engine) match(g goal, literal int, tuple []int32) (isSettled bool) {
	l, before := &g.rule.Body[literal], g.bound()
	if g.rule.unify(g.binding, l.Terms, tuple) {
		g.done |= 1 << literal
		isSettled = e.advance(g, l.variables)
	}
	for fresh := l.variables &^ before; fresh != 0; fresh &= fresh - 1 {
		g.binding[bits.TrailingZeros64(fresh)] = Free
	}
	return isSettled
}

// advance finds the answers of a goal, and reports whether it has given the only one that it can.
// touched holds the variables of the literal that was done last.
func (e *Engine) advance(g goal, touched uint64) (isSettled bool) {
	e.meter.Spend(stepTicks + 2*len(g.rule.Body))
	if g.table.isFull() {
		return true
	}
	bound := g.bound()
	if r := g.rule.relation; r != nil && g.rule.wanted&^bound == 0 {
		if row := r.Known.find(e.values(g.rule.Head, g.binding)); row >= 0 {
			e.answer(g.table, row)
			return true
		}
	}
	live := g.rule.wanted
	for i := range g.rule.Body {
		switch l := &g.rule.Body[i]; {
		case g.done&(1<<i) != 0:
		case l.variables&^bound != 0 || l.Derived != nil:
			live |= l.variables
		case !e.test(l, g.binding):
			return false
		default:
			g.done, touched = g.done|1<<i, touched|l.variables
		}
	}
	if bits.OnesCount64(g.done) < len(g.rule.Body) && touched&^live != 0 && !e.isFirstVisit(g, live) {
		return false
	}
	next, matches := e.choose(g, bound)
	switch {
	case matches == 0:
		return false
	case next < 0:
		return e.enumerate(g, bound, live)
	}
	l := &g.rule.Body[next]
	switch {
	case l.Derived != nil:
		return e.consume(g, next)
	case l.Stored == nil:
		sides := e.values(l.Terms, g.binding)
		object := max(sides[0], sides[1])
		return e.match(g, next, []int32{object, object})
	}
	x, rows := l.Stored.matching(e.values(l.Terms, g.binding))
	for row := rows.first; row >= 0; row = x.next[row] {
		e.meter.Spend(2)
		if e.offer(g, next, l.Stored.Row(int(row))) && g.isDecided() {
			return true
		}
	}
	return false
}

func (e *Engine) test(l *Literal, binding []int32) bool {
	e.meter.Spend(stepTicks)
	switch objects := e.values(l.Terms, binding); {
	case l.Stored != nil:
		return l.Stored.Has(objects)
	case l.Test != nil:
		return l.Test(objects)
	default:
		return objects[0] == objects[1]
	}
}

// isFirstVisit reports whether no goal came before that differs only in variables which no longer matter.
func (e *Engine) isFirstVisit(g goal, live uint64) bool {
	key := append(e.scratch[:0], int32(g.table.call), int32(g.done), int32(g.done>>32))
	for slot, object := range g.binding {
		if live&(1<<slot) == 0 {
			object = Free
		}
		key = append(key, object)
	}
	e.scratch = key
	if g.rule.visited == nil {
		g.rule.visited = NewSet(e.meter, len(key))
	}
	return g.rule.visited.Add(key)
}

// choose returns the literal that likely has the fewest matches, or -1 if none can bind its own variables.
func (e *Engine) choose(g goal, bound uint64) (best int, fewest float64) {
	best, fewest = -1, math.Inf(1)
	for i := range g.rule.Body {
		if g.done&(1<<i) != 0 {
			continue
		}
		l := &g.rule.Body[i]
		matches := e.estimate(g, l, bound)
		// Once the head is bound, one match of such a literal may do. Before, each multiplies the work.
		if open := g.rule.wanted &^ bound; open != 0 && l.variables != 0 && l.variables&(open|bound) == 0 {
			matches *= matches
		}
		if matches < fewest {
			best, fewest = i, matches
		}
		if fewest == 0 {
			break
		}
	}
	return best, fewest
}

// estimate is 0 only for a literal that surely has no match.
func (e *Engine) estimate(g goal, l *Literal, bound uint64) float64 {
	free := l.variables &^ bound
	switch {
	case l.Test != nil, l.Derived != nil && l.Derived.OnlyGround && free != 0:
		return math.Inf(1)
	case l.Stored != nil:
		e.meter.Spend(stepTicks)
		_, rows := l.Stored.matching(e.values(l.Terms, g.binding))
		return float64(rows.len)
	case l.Derived == nil:
		if sides := e.values(l.Terms, g.binding); sides[0] == Free && sides[1] == Free {
			return math.Inf(1)
		}
		return 1
	}
	e.meter.Spend(stepTicks)
	if row := l.Derived.calls.find(e.values(l.Terms, g.binding)); row >= 0 && e.isComplete(l.Derived.tables[row]) {
		return float64(len(l.Derived.tables[row].answers))
	}
	// A call with some objects named derives less than one with none.
	tuples := 1.5
	if l.variables != free {
		tuples = 1.25
	}
	for ; free != 0; free &= free - 1 {
		tuples *= float64(len(g.rule.Extents[bits.TrailingZeros64(free)].Objects))
	}
	return tuples
}

// enumerate binds a variable to each object of its type, or concludes if all are bound.
func (e *Engine) enumerate(g goal, bound, live uint64) (isSettled bool) {
	slot := -1
	for other, extent := range g.rule.Extents {
		if g.rule.own&^bound&(1<<other) != 0 && (slot < 0 || len(extent.Objects) < len(g.rule.Extents[slot].Objects)) {
			slot = other
		}
	}
	if slot < 0 {
		e.conclude(g)
		return true
	}
	for _, object := range g.rule.Extents[slot].Objects {
		g.binding[slot] = object
		isSettled = e.advance(g, 0)
		g.binding[slot] = Free
		isSettled = isSettled && g.isDecided()
		// Where nothing reads the variable, any object does.
		if isSettled || live&(1<<slot) == 0 {
			break
		}
	}
	return isSettled
}
