package timed

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// side is the lower or the upper end of an interval.
type side int

const (
	lower side = iota
	upper
)

// bracket is the expressions for the two ends of an interval. One is nil if there is no such bound.
type bracket [2]*task.Expr

// bracketing replaces each value that depends on ?duration by an interval.
type bracketing struct {
	task     *Task
	numbers  *task.Numbers
	brackets map[task.Fluent]*bracket
	// isLinear is cleared by an expression whose interval cannot be written.
	isLinear bool
}

// Bracketed returns a task that has all the plans of t and in which no action reads its duration: what depends
// on one lies between two fluents, and a comparison holds if it can. It returns nil if
// such a value is not used linearly, or is read where a comparison's failing may help.
func (t *Task) Bracketed() *Task {
	if !slices.ContainsFunc(t.Actions, func(a Action) bool { return a.ReadsDuration }) {
		return t
	}
	n, names := t.Events.Numbers, *t.Events.Names
	b := &bracketing{task: t, brackets: map[task.Fluent]*bracket{t.Duration: {}}, isLinear: true}
	b.numbers = &task.Numbers{Fluents: slices.Clone(n.Fluents), Init: slices.Clone(n.Init), Comparisons: slices.Clone(n.Comparisons)}
	for _, name := range slices.Clone(names.Functions) {
		names.Functions = append(slices.Clip(names.Functions), "most "+name)
	}
	for b.spread() {
	}
	bracketed := *t
	bracketed.Events, bracketed.Actions, bracketed.Duration = new(*t.Events), slices.Clone(t.Actions), None
	bracketed.Events.Names, bracketed.Events.Numbers, bracketed.Events.Actions = &names, b.numbers, slices.Clone(t.Events.Actions)
	b.eachEvent(func(event int) { bracketed.Events.Actions[event].Updates = b.updates(event) })
	for i := range bracketed.Actions {
		a := &bracketed.Actions[i]
		a.ReadsDuration, a.Bounds = false, slices.DeleteFunc(slices.Clone(a.Bounds), func(bound Bound) bool { return b.reaches(bound.Value) })
	}
	*b.brackets[t.Duration] = durations(t.Actions...)
	wanted := NewWants(t.Events)
	wanted.Condition(&t.Events.Goal, false)
	for i := range t.Actions {
		wanted.Action(&t.Actions[i])
	}
	for i := range b.numbers.Comparisons {
		if c := &b.numbers.Comparisons[i]; b.reaches(c.Left) || b.reaches(c.Right) {
			b.isLinear = b.isLinear && !wanted.Literal(LiteralOf(c.Fact, true))
			b.weaken(c)
		}
	}
	if !b.isLinear {
		return nil
	}
	return &bracketed
}

// durations returns the interval of the constant bounds of the actions that read theirs.
func durations(actions ...Action) bracket {
	least, most, isBounded := number.Undefined(), number.Value{}, true
	for _, a := range actions {
		if !a.ReadsDuration {
			continue
		}
		from, to := number.Value{}, number.Undefined()
		for _, b := range a.Bounds {
			if b.At != model.AtStart || b.Value.Operator != task.Constant {
				continue
			}
			if b.Relation >= model.Equal && b.Value.Value.Cmp(from) > 0 {
				from = b.Value.Value
			}
			if b.Relation <= model.Equal && (!to.IsDefined() || b.Value.Value.Cmp(to) < 0) {
				to = b.Value.Value
			}
		}
		if !least.IsDefined() || from.Cmp(least) < 0 {
			least = from
		}
		if isBounded = isBounded && to.IsDefined(); isBounded && to.Cmp(most) > 0 {
			most = to
		}
	}
	if !isBounded || !least.IsDefined() {
		return bracket{task.ConstantOf(number.Value{})}
	}
	return bracket{task.ConstantOf(least), task.ConstantOf(most)}
}

// eachEvent visits the events in use, while the bracket of ?duration is that of their action.
func (b *bracketing) eachEvent(visit func(event int)) {
	for _, a := range b.task.Actions {
		*b.brackets[b.task.Duration] = durations(a)
		visit(a.Start)
		if a.End != None {
			visit(a.End)
		}
	}
	for _, literals := range b.task.Literals {
		visit(literals.Event)
	}
}

// spread brackets the fluents that are computed from bracketed ones, and reports whether anything has changed.
func (b *bracketing) spread() (changed bool) {
	b.eachEvent(func(event int) {
		for _, u := range b.task.Events.Actions[event].Updates {
			if !b.reaches(u.Value) {
				continue
			}
			if n := b.numbers; b.brackets[u.Fluent] == nil {
				twin := task.Atom{Predicate: n.Fluents[u.Fluent].Predicate + int32(len(b.task.Events.Names.Functions)), Args: n.Fluents[u.Fluent].Args}
				b.brackets[u.Fluent], changed = &bracket{task.ReadOf(u.Fluent), task.ReadOf(task.Fluent(len(n.Fluents)))}, true
				n.Fluents, n.Init = append(n.Fluents, twin), append(n.Init, n.Init[u.Fluent])
			}
			for end, value := range b.of(u.Value) {
				if value == nil && b.brackets[u.Fluent][end] != nil {
					b.brackets[u.Fluent][end], changed = nil, true
				}
			}
		}
	})
	return changed
}

func (b *bracketing) reaches(e *task.Expr) (reaches bool) {
	e.Fluents(func(x task.Fluent) { reaches = reaches || b.brackets[x] != nil })
	return reaches
}

func (b *bracketing) of(e *task.Expr) (ends bracket) {
	if !b.reaches(e) {
		return bracket{e, e}
	}
	linear, isLinear := e.Linear()
	if !isLinear {
		b.isLinear = false
		return ends
	}
	for end := range upper + 1 {
		ends[end] = task.ConstantOf(linear.Constant)
		for _, term := range linear.Terms {
			value := task.ReadOf(term.Fluent)
			if known := b.brackets[term.Fluent]; known != nil && term.Factor.Sign() > 0 {
				value = known[end]
			} else if known != nil {
				value = known[upper-end]
			}
			if value == nil {
				ends[end] = nil
				break
			}
			ends[end] = task.Combine(task.Add, ends[end], task.Combine(task.Multiply, task.ConstantOf(term.Factor), value))
		}
	}
	return ends
}

func (b *bracketing) updates(event int) (updates []task.Update) {
	for _, u := range b.task.Events.Actions[event].Updates {
		targets := b.brackets[u.Fluent]
		if targets == nil {
			updates = append(updates, u)
			continue
		}
		for end, value := range b.of(u.Value) {
			if targets[end] != nil {
				updates = append(updates, task.Update{If: u.If, Fluent: targets[end].Fluent, Assign: u.Assign, Value: value})
			}
		}
	}
	return updates
}

// weaken makes a comparison hold wherever it does for some values within the brackets.
func (b *bracketing) weaken(c *task.Comparison) {
	zero := task.ConstantOf(number.Value{})
	gap := b.of(&task.Expr{Operator: task.Subtract, Left: c.Left, Right: c.Right})
	c.Right = zero
	switch c.Comparator {
	case task.Less, task.AtMost:
		c.Left = gap[lower]
	case task.Greater, task.AtLeast:
		c.Left = gap[upper]
	case task.Equal:
		c.Comparator, c.Left = task.AtMost, gap[lower]
		if gap[lower] == nil {
			c.Comparator, c.Left = task.AtLeast, gap[upper]
		} else if gap[upper] != nil {
			c.Left = task.Combine(task.Multiply, gap[lower], gap[upper])
		}
	case task.Unequal:
		c.Left = nil
	}
	if c.Left == nil {
		c.Comparator, c.Left = task.AtMost, zero
	}
}
