package subgoal

import (
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

func (b *builder) index() {
	by := func(nodes func(r *rule) []int32) budget.Index {
		return budget.NewIndex(b.m, int(b.size), func(add func(key, item int32)) {
			for r := range b.rules {
				for _, n := range nodes(&b.rules[r]) {
					add(n, int32(r))
				}
			}
		})
	}
	b.readers = by(func(r *rule) []int32 { return r.inputs })
	for i := range b.rules {
		r := &b.rules[i]
		r.outputs = slices.DeleteFunc(r.outputs, func(n int32) bool { return n != b.goal && !b.isRead(n) })
		if len(r.inputs) == 0 {
			b.unconditional = append(b.unconditional, int32(i))
		}
	}
	b.makers = by(func(r *rule) []int32 { return r.outputs })
}

func (g *Graph) isRead(node int32) bool { return len(g.readers.Of(node)) > 0 }

func (b *builder) addTests(tests []valuespace.Test) {
	for _, exact := range tests {
		for negated, comparator := range []task.Comparator{exact.Comparator, exact.Comparator.Negated()} {
			if node := literal(exact.Fact, negated == 1); b.isRead(node) {
				b.tests = append(b.tests, test{node, exact.Quantity, comparator, exact.Bound.Float()})
			}
		}
	}
	b.testOf = slices.Repeat([]int32{none}, int(b.size))
	for i, t := range b.tests {
		b.testOf[t.node] = int32(i)
	}
	for node := range b.literals {
		if b.testOf[node] == none && b.isRead(node) {
			b.plain = append(b.plain, node)
		}
	}
	b.quantities = budget.Make[quantity](b.m, len(b.all.List))
	for i, exact := range b.all.List {
		b.quantities[i].expr = exact.Expr
		for _, t := range exact.Terms {
			b.quantities[i].terms = append(b.quantities[i].terms, term{t.Fluent, t.Factor.Float()})
		}
	}
}

// addPushes gives each rule the quantities that it moves in a way that some test can use.
func (b *builder) addPushes() {
	useful := make([]bool, 2*len(b.quantities))
	for _, t := range b.tests {
		useful[lane(t.quantity, 1)] = useful[lane(t.quantity, 1)] || t.comparator != task.Less && t.comparator != task.AtMost
		useful[lane(t.quantity, -1)] = useful[lane(t.quantity, -1)] || t.comparator != task.Greater && t.comparator != task.AtLeast
	}
	byFluent := valuespace.ByFluent(b.m, b.all.List, len(b.task.Numbers.Fluents))
	shifts, marks := make([]float64, len(b.task.Numbers.Fluents)), make([]int, len(b.quantities))
	var pushes []push
	b.uses = budget.Make[[]use](b.m, len(b.task.Actions))
	for i := range b.rules {
		r := &b.rules[i]
		pushes = pushes[:0]
		for _, u := range r.updates {
			if r.turns != none {
				shifts[u.Fluent] = r.pushes[0].rate
			} else {
				shifts[u.Fluent] += u.Value.Value.Float()
				r.varies = r.varies || u.Assign || u.Value.Operator != task.Constant
			}
			for _, q := range byFluent.Of(int32(u.Fluent)) {
				if marks[q] != i+1 {
					marks[q], pushes = i+1, append(pushes, push{quantity: q})
					r.varies = r.varies || r.turns == none && b.quantities[q].expr != nil
				}
			}
		}
		if len(pushes) > 0 && r.turns == none && !r.varies {
			b.noteUses(r, shifts)
		}
		for j := range pushes {
			b.m.Spend(3 + len(b.quantities[pushes[j].quantity].terms))
			pushes[j].rate = b.quantities[pushes[j].quantity].sum(shifts)
		}
		pushes = slices.DeleteFunc(pushes, func(p push) bool { return !r.varies && (p.rate == 0 || !useful[lane(p.quantity, p.rate)]) })
		b.m.Reserve(16 * len(pushes))
		r.pushes = slices.Clone(pushes)
		for _, u := range r.updates {
			shifts[u.Fluent] = 0
		}
	}
}

// lane numbers a quantity together with the way that a rate moves it.
func lane(quantity int32, rate float64) int32 {
	if rate > 0 {
		return 2 * quantity
	}
	return 2*quantity + 1
}

// sum weighs values by the quantity's factors. The conversion forbids a fused
// multiplication and addition, with which runs would differ between machines.
func (q *quantity) sum(values []float64) (sum float64) {
	for _, t := range q.terms {
		sum += float64(t.factor * values[t.fluent])
	}
	return sum
}

func (q *quantity) level(values []float64) float64 {
	if q.expr != nil {
		return evaluate(q.expr, values)
	}
	return q.sum(values)
}

// evaluate takes a division by zero to give 0.
func evaluate(e *task.Expr, values []float64) float64 {
	switch e.Operator {
	case task.Constant:
		return approximate(e.Value)
	case task.Read:
		return values[e.Fluent]
	case task.Add:
		return evaluate(e.Left, values) + evaluate(e.Right, values)
	case task.Subtract:
		return evaluate(e.Left, values) - evaluate(e.Right, values)
	case task.Multiply:
		return float64(evaluate(e.Left, values) * evaluate(e.Right, values))
	case task.Divide:
		if divisor := evaluate(e.Right, values); divisor != 0 {
			return evaluate(e.Left, values) / divisor
		}
		return 0
	}
	panic(fmt.Sprintf("no case for operator %d", e.Operator))
}

// approximate takes an undefined value as 0. Conditions ask for it to be defined by a fact of its own.
func approximate(v number.Value) float64 {
	if !v.IsDefined() {
		return 0
	}
	return max(-1e150, min(v.Float(), 1e150))
}
