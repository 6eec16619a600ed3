package ground

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// change is a numeric effect of the action being built. Its operation is Assign,
// Increase or ScaleUp: the other two have their amount inverted.
type change struct {
	under     *task.Condition
	target    *fluent
	operation model.Operation
	amount    *task.Expr
}

// within returns the conjunction of a condition, which may be nil, and another.
func within(under *task.Condition, other task.Condition) task.Condition {
	if under == nil {
		return other
	}
	return under.And(other)
}

// update collects a numeric effect, and the states in which it would be undefined.
func (g *grounder) update(e *model.Effect, under *task.Condition) {
	u := e.Update
	isDropped := g.problem.IsMereCost(u) && (g.functions == nil || !g.functions[u.Target.Function.Index].tracked)
	if isDropped && !u.Value.MayBeUndefined() {
		return
	}
	g.hazards = g.hazards[:0]
	c := change{under, g.fluent(u.Target.Function, g.objects(u.Target.Terms)), u.Operation, g.expression(u.Value)}
	switch u.Operation {
	case model.Decrease:
		c.operation, c.amount = model.Increase, g.negated(c.amount)
	case model.ScaleDown:
		c.operation, c.amount = model.ScaleUp, g.combine(task.Divide, task.ConstantOf(number.Int(1)), c.amount)
	case model.Assign, model.Increase, model.ScaleUp:
	default:
		panic(u.Operation.Unhandled())
	}
	if u.Operation != model.Assign {
		g.readAtRisk(c.target)
	}
	for _, h := range g.hazards {
		strikes := g.strikes(h)
		blocked := within(under, strikes)
		if g.excuses != nil {
			blocked = blocked.And(task.Condition{False: []task.Fact{g.excuse(h, placeOf(u))}})
			c.under = new(within(c.under, task.Condition{True: strikes.False}))
		}
		g.blocked = append(g.blocked, blocked)
	}
	if isDropped || c.amount.IsUndefined() || c.target.isNeverDefined() {
		return
	}
	if u.Operation == model.Assign && !c.target.initial.IsDefined() {
		g.literals = append(g.literals, Literal{If: c.under, Fact: g.hasValue(c.target), Origin: e})
	}
	g.changes = append(g.changes, c)
}

func (g *grounder) negated(e *task.Expr) *task.Expr {
	if e.Operator != task.Constant {
		return task.Combine(task.Subtract, g.literal(nil), e)
	}
	return task.ConstantOf(e.Value.Neg())
}

// setUpdates gives an action the changes at hand, and blocks it where two of them conflict.
func (g *grounder) setUpdates(action *task.Action) {
	slices.SortStableFunc(g.changes, func(a, b change) int {
		return cmp.Or(a.target.function.Index-b.target.function.Index, a.target.row-b.target.row)
	})
	g.updates = g.updates[:0]
	for rest := g.changes; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].target == rest[0].target {
			count++
		}
		changes := merged(rest[:count])
		g.blockConflicts(changes)
		rest = rest[count:]
		if changes[0].target.function.tracked {
			g.addUpdates(g.read(changes[0].target), changes)
		}
	}
	action.Updates = keep(g, &g.updateSlab, g.updates)
}

// merged joins neighbours, among the changes of one fluent, that take place together and commute.
func merged(changes []change) []change {
	out := changes[:0]
	for first, end := 0, 1; first < len(changes); first, end = end, end+1 {
		c, operator := changes[first], task.Add
		for end < len(changes) && c.operation != model.Assign && changes[end].under == c.under && changes[end].operation == c.operation {
			end++
		}
		if c.operation == model.ScaleUp {
			operator = task.Multiply
		}
		c.amount = chain(operator, first, end, func(i int) *task.Expr { return changes[i].amount }, task.Combine)
		out = append(out, c)
	}
	return out
}

// blockConflicts blocks a step whose result would depend on the order of its changes. It may add to a
// fluent several times, scale it several times, or assign it the same value several times, but not mix those.
func (g *grounder) blockConflicts(changes []change) {
	if !slices.ContainsFunc(changes, func(c change) bool { return c.operation != model.Increase }) {
		return
	}
	for i, a := range changes {
		for _, b := range changes[:i] {
			g.tick()
			var differ task.Condition
			switch {
			case a.operation != b.operation:
			case a.operation != model.Assign:
				continue
			case a.amount.Operator != task.Constant || b.amount.Operator != task.Constant:
				differ.True = []task.Fact{g.comparison(task.Unequal, a.amount, b.amount)}
			case a.amount.Value.Equal(b.amount.Value):
				continue
			}
			g.spend(2 * conditionBytes)
			g.blocked = append(g.blocked, within(a.under, within(b.under, differ)))
		}
	}
}

func (g *grounder) addUpdates(target *task.Expr, changes []change) {
	var scalings []change
	// Of several assignments, which agree, only the first that takes place is kept.
	var unassigned task.Condition
	mayBeUnassigned := true
	for _, c := range changes {
		switch {
		case c.operation == model.ScaleUp:
			scalings = append(scalings, c)
			continue
		case c.operation == model.Assign && !mayBeUnassigned:
			continue
		case c.operation == model.Assign:
			under := c.under
			if !unassigned.IsEmpty() {
				g.spend(conditionBytes * (1 + len(unassigned.True) + len(unassigned.False) + len(unassigned.Any)))
				c.under = new(within(under, unassigned.And(task.Condition{})))
			}
			mayBeUnassigned = under != nil && g.forbid(&unassigned, under)
		}
		g.spendOn(c.amount)
		g.updates = append(g.updates, task.Update{If: c.under, Fluent: target.Fluent, Assign: c.operation == model.Assign, Value: c.amount})
	}
	g.addScalings(target, nil, target, scalings)
}

// addScalings adds one assignment for each set of scalings that can take place together.
func (g *grounder) addScalings(target *task.Expr, under *task.Condition, product *task.Expr, scalings []change) {
	if len(scalings) == 0 {
		if product != target {
			g.spendOn(product)
			g.updates = append(g.updates, task.Update{If: under, Fluent: target.Fluent, Assign: true, Value: product})
		}
		return
	}
	g.tick()
	first, taken := scalings[0], under
	if first.under != nil {
		g.spend(4 * conditionBytes)
		var skipped task.Condition
		if g.forbid(&skipped, first.under) {
			g.addScalings(target, new(within(under, skipped)), product, scalings[1:])
		}
		taken = new(within(under, *first.under))
	}
	g.addScalings(target, taken, task.Combine(task.Multiply, product, first.amount), scalings[1:])
}

// avoidBlocked narrows a precondition to the states in which nothing of g.blocked holds.
// It reports false if there is no such state.
func (g *grounder) avoidBlocked(pre *task.Condition) bool {
	if slices.ContainsFunc(g.blocked, func(c task.Condition) bool { return c.IsEmpty() }) {
		return false
	}
	// The outcomes of one instance share their precondition.
	pre.True, pre.False, pre.Any = slices.Clip(pre.True), slices.Clip(pre.False), slices.Clip(pre.Any)
	for i := range g.blocked {
		g.forbid(pre, &g.blocked[i])
	}
	return true
}

// forbid adds to c that another condition does not hold. It reports false if that one always does.
func (g *grounder) forbid(c, other *task.Condition) bool {
	var options []task.Condition
	for _, f := range other.True {
		options = append(options, task.Condition{False: []task.Fact{f}})
	}
	for _, f := range other.False {
		options = append(options, task.Condition{True: []task.Fact{f}})
	}
	for _, disjunction := range other.Any {
		var none task.Condition
		for i := range disjunction {
			g.forbid(&none, &disjunction[i])
		}
		options = append(options, none)
	}
	g.spend(conditionBytes * len(options))
	if len(options) != 1 {
		c.Any = append(c.Any, options)
		return len(options) > 0
	}
	c.True, c.False, c.Any = append(c.True, options[0].True...), append(c.False, options[0].False...), append(c.Any, options[0].Any...)
	return true
}
