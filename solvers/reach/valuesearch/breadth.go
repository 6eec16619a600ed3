package valuesearch

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/live"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

// afterOversize is the work for which Breadth goes on once it has had to skip a step.
const afterOversize = 20 * budget.Millisecond

// Breadth finds a plan by breadth-first search. It gives up after the given work.
// The error is number.ErrTooLarge if it skipped a step for that reason. It then proves
// nothing and soon gives up; without the error, a plan is a shortest one.
func Breadth(m *budget.Meter, sp *valuespace.Space, ticks int64) (plansearch.Outcome, error) {
	c := sp.NewCursor(m)
	seen, start := newTree(m, c), m.Ticks()
	if c.AtGoal() {
		return seen.found(m, 0), nil
	}
	var err error
	for id := int32(0); id < seen.Len(); id++ {
		c.Load(m, seen.At(id))
		for _, a := range c.Applicable(m) {
			if m.Ticks()-start > ticks {
				return plansearch.Outcome{}, err
			}
			if !c.Do(m, a) {
				err, ticks = number.ErrTooLarge, min(ticks, m.Ticks()-start+afterOversize)
				continue
			}
			if child, isNew := seen.add(m, c, id, once(a)); isNew && c.AtGoal() {
				return seen.found(m, child), err
			}
			c.Undo(m)
		}
	}
	return plansearch.Outcome{Exhausted: err == nil, States: int(seen.Len())}, err
}

// Graph is live.Exhaust for a task with numbers. It does not return if a number passes the limit of size.
func Graph(m *budget.Meter, sp *valuespace.Space, ticks int64) live.Graph {
	c := sp.NewCursor(m)
	seen, start := newTree(m, c), m.Ticks()
	var targets, ends, winning budget.List[int32]
	for id := int32(0); id < seen.Len(); id++ {
		if m.Ticks()-start > ticks {
			return live.Graph{}
		}
		c.Load(m, seen.At(id))
		if c.AtGoal() {
			winning.Push(m, id)
		}
		for _, a := range c.Applicable(m) {
			if !c.Do(m, a) {
				m.Stop(number.ErrTooLarge)
			}
			to, _ := seen.add(m, c, id, once(a))
			targets.Push(m, to)
			c.Undo(m)
		}
		ends.Push(m, targets.Len())
	}
	graph := live.Graph{Complete: true, States: int(seen.Len())}
	if lost := slices.Index(live.CanReach(m, &winning, &targets, &ends), false); lost >= 0 {
		graph.Trap = seen.planTo(m, int32(lost))
	} else {
		graph.Plan = seen.planTo(m, *winning.At(0))
	}
	return graph
}

// Nearest returns a shortest plan to a state that passes a test, or nil if it runs out of states.
func Nearest(m *budget.Meter, sp *valuespace.Space, test func(c *valuespace.Cursor) bool) []int {
	c := sp.NewCursor(m)
	seen := newTree(m, c)
	for id := int32(0); id < seen.Len(); id++ {
		c.Load(m, seen.At(id))
		if test(c) {
			return seen.planTo(m, id)
		}
		for _, a := range c.Applicable(m) {
			if c.Do(m, a) {
				seen.add(m, c, id, once(a))
				c.Undo(m)
			}
		}
	}
	return nil
}
