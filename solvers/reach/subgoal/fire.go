package subgoal

import (
	"math"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// fire offers a rule, whose inputs are all reached, to its outputs and to the tests of its quantities.
func (h *Estimator) fire(m *budget.Meter, id int32) {
	r, cost := &h.rules[id], h.state[id].cost
	h.work += 3 + len(r.outputs)
	if r.action != none {
		cost += h.prices[r.action]
	}
	for _, n := range r.outputs {
		h.improve(m, n, cost, 1, id)
	}
	switch {
	case r.varies:
		h.pushVarying(m, id)
	case r.turns == none || h.cost[r.turns] > 0:
		h.work += len(r.pushes)
		for _, p := range r.pushes {
			if l := lane(p.quantity, p.rate); len(h.gaps[l]) > 0 {
				h.push(m, id, l, math.Abs(p.rate), maxRepeats)
			}
		}
	}
}

// pushVarying takes the rates from one step in the state at hand.
func (h *Estimator) pushVarying(m *budget.Meter, id int32) {
	r := &h.rules[id]
	h.work += 8*len(r.updates) + len(r.pushes)
	for _, u := range r.updates {
		if value := evaluate(u.Value, h.values); u.Assign {
			h.shifted[u.Fluent] = value
		} else {
			h.shifted[u.Fluent] += value
		}
	}
	for _, p := range r.pushes {
		up, down := lane(p.quantity, 1), lane(p.quantity, -1)
		if len(h.gaps[up])+len(h.gaps[down]) == 0 {
			continue
		}
		q := &h.quantities[p.quantity]
		h.work += 2 + len(q.terms)
		if rate := q.level(h.shifted) - h.levels[p.quantity]; math.Abs(rate) > 1e-12*math.Abs(h.levels[p.quantity]) {
			most := float64(maxRepeats)
			if r.setsToConstant(q) {
				most = 1
			}
			h.push(m, id, lane(p.quantity, rate), math.Abs(rate), most)
		}
		if q.expr != nil {
			for _, l := range [2]int32{up, down} {
				for _, g := range h.gaps[l] {
					h.improve(m, g.node, h.state[id].cost+flatRepeats, flatRepeats, id)
				}
			}
		}
	}
	for _, u := range r.updates {
		h.shifted[u.Fluent] = h.values[u.Fluent]
	}
}

// setsToConstant reports whether repeating the rule cannot move a quantity any further.
func (r *rule) setsToConstant(q *quantity) bool {
	if len(q.terms) > 1 {
		return false
	}
	for _, u := range r.updates {
		if u.Fluent == q.terms[0].fluent {
			return u.Assign && u.Value.Operator == task.Constant
		}
	}
	return false
}

// push offers a rule, which may be repeated most times, to the tests that wait in a lane.
func (h *Estimator) push(m *budget.Meter, id, l int32, rate, most float64) {
	cost, price := h.state[id].cost, h.prices[h.rules[id].action]
	if best := &h.offers[l]; rate/float64(price) <= best.rate && cost >= best.cost {
		return
	} else if most > 1 {
		*best = offer{rate / float64(price), cost}
	}
	h.work += 4 * len(h.gaps[l])
	for _, g := range h.gaps[l] {
		const rounding = 1e-9
		repeats := max(1, math.Ceil(g.distance/rate-rounding))
		if g.strict {
			repeats = math.Floor(g.distance/rate+rounding) + 1
		}
		if repeats = min(repeats, maxRepeats); repeats <= most {
			h.improve(m, g.node, cost+float32(float32(repeats)*price), float32(repeats), id)
		}
	}
}
