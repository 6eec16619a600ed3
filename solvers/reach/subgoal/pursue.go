package subgoal

import (
	"cmp"
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

// Pursuer takes real steps along the relaxed plan. To reach a node it reaches the inputs
// of its achiever and takes the action, again and again while that narrows the gap. So
// it also makes anew what the steps use up, which the relaxed plan does not count.
type Pursuer struct {
	*Estimator
	m *budget.Meter
	c *valuespace.Cursor
	// active marks the nodes that are being pursued.
	active []bool
	path   []valuespace.Run
	left   int
	open   []int32
}

// NewPursuer returns a pursuer that moves a cursor.
func NewPursuer(m *budget.Meter, g *Graph, c *valuespace.Cursor) *Pursuer {
	return &Pursuer{Estimator: newEstimator(m, g), m: m, c: c, active: budget.Make[bool](m, int(g.size))}
}

// Unmet returns the parts of the goal that do not hold, the cheapest first. The last estimate must be of the cursor's state.
func (p *Pursuer) Unmet() []int32 {
	p.open = p.open[:0]
	for _, n := range p.rules[len(p.rules)-1].inputs {
		if p.cost[n] > 0 {
			p.open = append(p.open, n)
		}
	}
	p.m.Spend(8 * len(p.open))
	slices.SortStableFunc(p.open, func(a, b int32) int { return cmp.Compare(p.cost[a], p.cost[b]) })
	return p.open
}

// Pursue moves the cursor towards a part of the goal by up to most steps, and returns them.
// It stops early at the whole goal, and where the last estimate is of no more help.
func (p *Pursuer) Pursue(part int32, most int) []valuespace.Run {
	p.path, p.left = p.path[:0], most
	p.reach(part)
	return p.path
}

// excess returns how far the quantity of a test is above its bound.
func (p *Pursuer) excess(t *test) float64 {
	if int(t.quantity) < len(p.c.Levels) {
		return approximate(p.c.Levels[t.quantity]) - t.bound
	}
	q := &p.quantities[t.quantity]
	for _, term := range q.terms {
		p.shifted[term.fluent] = approximate(p.c.Values[term.fluent])
	}
	return q.level(p.shifted) - t.bound
}

func (p *Pursuer) holds(n int32) bool {
	p.m.Spend(2)
	switch {
	case n < p.literals:
		return p.c.Facts[task.Fact(n/2)] == (n%2 == 0)
	case p.testOf[n] != none:
		t := &p.tests[p.testOf[n]]
		return t.comparator.Accepts(cmp.Compare(p.excess(t), 0))
	}
	return slices.ContainsFunc(p.makers.Of(n), func(r int32) bool { return p.costliestUnmet(&p.rules[r]) == none })
}

func (p *Pursuer) costliestUnmet(r *rule) int32 {
	worst := int32(none)
	for _, n := range r.inputs {
		if !p.holds(n) && (worst == none || p.cost[n] > p.cost[worst]) {
			worst = n
		}
	}
	return worst
}

func (p *Pursuer) reach(n int32) bool {
	if p.active[n] || p.achiever[n] == none {
		return false
	}
	p.active[n] = true
	defer func() { p.active[n] = false }()
	r := &p.rules[p.achiever[n]]
	for distance := math.Inf(1); ; {
		if !p.prepare(r, n) {
			return false
		}
		if p.holds(n) {
			return true
		}
		if p.testOf[n] == none {
			return r.action != none && p.step(r.action) && p.holds(n)
		}
		t := &p.tests[p.testOf[n]]
		distance = min(distance, math.Abs(p.excess(t)))
		if !p.step(r.action) {
			return false
		}
		if p.holds(n) {
			return true
		}
		after := math.Abs(p.excess(t))
		if !(after < distance) {
			p.takeBack()
			return false
		}
		distance = after
	}
}

// prepare reaches the inputs of a rule, unless its purpose, which may be none, comes to hold on the way.
func (p *Pursuer) prepare(r *rule, purpose int32) bool {
	for tries := 2*len(r.inputs) + 1; purpose == none || !p.holds(purpose); tries-- {
		input := p.costliestUnmet(r)
		if input == none {
			break
		}
		if tries == 0 || !p.reach(input) {
			return false
		}
	}
	return true
}

func (p *Pursuer) step(a int32) bool {
	if p.left == 0 || p.c.AtGoal() || !p.c.CanRun(a) || !p.c.Do(p.m, a) {
		return false
	}
	p.left--
	if len(p.path) == 0 || p.path[len(p.path)-1].Action != a {
		p.path = append(p.path, valuespace.Run{Action: a})
	}
	p.path[len(p.path)-1].Count++
	return true
}

func (p *Pursuer) takeBack() {
	p.c.Undo(p.m)
	last := &p.path[len(p.path)-1]
	if last.Count--; last.Count == 0 {
		p.path = p.path[:len(p.path)-1]
	}
}
