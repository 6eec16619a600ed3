// Package provetest makes random ground tasks with numbers, for the property tests
// of the numeric provers. Most have infinitely many states, so the tests list
// some and aim goals at them and just past them.
package provetest

import (
	"fmt"
	"math/rand/v2"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Kind says what random tasks may use. With nothing set, they are Petri nets.
type Kind struct {
	Name string
	// Free tasks have facts, fractions, every comparator, sums in conditions and assignments of constants.
	Free bool
	// Linear ones have fluents as amounts, and NonLinear ones products and quotients.
	Linear, NonLinear bool
	// Branching ones have disjunctions, derived facts and conditional effects, at times more than are split into cases.
	Branching bool
	Undefined bool
}

// Kinds runs from Petri nets to everything at once.
var Kinds = []Kind{
	{Name: "nets"},
	{Name: "counters", Free: true},
	{Name: "linear", Free: true, Linear: true},
	{Name: "non-linear", Free: true, Linear: true, NonLinear: true},
	{Name: "branching", Free: true, Linear: true, Branching: true},
	{Name: "all", Free: true, Linear: true, NonLinear: true, Branching: true, Undefined: true},
}

type generator struct {
	*rand.Rand
	Kind
	task    *task.Task
	fluents int
	// The first stored facts are neither comparisons nor derived.
	stored  int
	derived []task.Fact
}

func newGenerator(kind Kind, seed uint64) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 2)), Kind: kind}
	g.task = &task.Task{Names: &task.Names{Schemas: []string{"act"}}, Numbers: &task.Numbers{}}
	g.fluents = 4 + g.IntN(3)
	if g.Free {
		g.fluents, g.stored = 1+g.IntN(4), g.IntN(4)
	}
	t := g.task
	for x := range g.fluents {
		t.Names.Functions = append(t.Names.Functions, fmt.Sprint("x", x))
		t.Numbers.Fluents = append(t.Numbers.Fluents, task.Atom{Predicate: int32(x)})
		switch {
		case !g.Free:
			t.Numbers.Init = append(t.Numbers.Init, number.Int(int64(g.IntN(5)/2)))
		case g.Undefined && g.IntN(4) == 0:
			t.Numbers.Init = append(t.Numbers.Init, number.Undefined())
		default:
			t.Numbers.Init = append(t.Numbers.Init, g.value(4))
		}
	}
	for range g.stored {
		if f := g.newFact(); g.IntN(2) == 0 {
			t.Init = append(t.Init, f)
		}
	}
	for g.Branching && g.IntN(3) == 0 {
		g.addDerived()
	}
	for range 2 + g.IntN(5) {
		if g.Free {
			t.Actions = append(t.Actions, g.action())
		} else {
			t.Actions = append(t.Actions, g.transition())
		}
	}
	return g
}

func (g *generator) newFact() task.Fact {
	t := g.task
	t.Atoms = append(t.Atoms, task.Atom{Predicate: int32(len(t.Atoms))})
	t.Names.Predicates = append(t.Names.Predicates, fmt.Sprint("p", len(t.Atoms)-1))
	return task.Fact(len(t.Atoms) - 1)
}

func (g *generator) addDerived() {
	head := g.newFact()
	rules := []task.Axiom{{Head: head, Body: g.condition(1+g.IntN(2), 1)}, {Head: head, Body: g.condition(1, 0)}}
	if g.IntN(4) == 0 {
		rules[1].Body.True = append(rules[1].Body.True, head)
	}
	g.task.Strata, g.derived = append(g.task.Strata, rules), append(g.derived, head)
}

func (g *generator) compare(left *task.Expr, comparator task.Comparator, right *task.Expr) task.Fact {
	f := g.newFact()
	g.task.Numbers.Comparisons = append(g.task.Numbers.Comparisons, task.Comparison{Fact: f, Comparator: comparator, Left: left, Right: right})
	return f
}

// value is mostly whole and positive.
func (g *generator) value(size int) number.Value {
	return number.Fraction(int64(g.IntN(size+3)-2), []int64{1, 1, 1, 1, 1, 2, 3}[g.IntN(7)])
}

func (g *generator) read() *task.Expr { return task.ReadOf(task.Fluent(g.IntN(g.fluents))) }

func (g *generator) term() *task.Expr {
	switch choice := g.IntN(10); {
	case choice < 2:
		return task.Combine([]task.Operator{task.Add, task.Subtract}[choice], g.term(), g.read())
	case choice == 2:
		return task.Combine(task.Multiply, task.ConstantOf(g.value(2)), g.read())
	case choice < 5 && g.NonLinear:
		return task.Combine([]task.Operator{task.Multiply, task.Divide}[g.IntN(3)/2], g.term(), g.offset())
	}
	return g.read()
}

func (g *generator) offset() *task.Expr {
	if g.IntN(2) == 0 {
		return task.Combine(task.Add, g.read(), task.ConstantOf(g.value(2)))
	}
	return g.read()
}

var comparators = []task.Comparator{
	task.Less, task.AtMost, task.AtLeast, task.Greater, task.Less, task.AtMost, task.AtLeast, task.Greater, task.Equal, task.Unequal,
}

func (g *generator) condition(size, depth int) (c task.Condition) {
	for range size {
		var f task.Fact
		switch choice := g.IntN(6); {
		case choice == 0 && g.Branching && depth > 0:
			c.Any = append(c.Any, []task.Condition{g.condition(1, depth-1), g.condition(1+g.IntN(2), depth-1)})
			continue
		case choice == 1 && len(g.derived) > 0:
			f = g.derived[g.IntN(len(g.derived))]
		case choice < 3 && g.stored > 0:
			f = task.Fact(g.IntN(g.stored))
		default:
			f = g.compare(g.term(), comparators[g.IntN(len(comparators))], task.ConstantOf(g.value(6)))
		}
		if g.IntN(3) == 0 {
			c.False = append(c.False, f)
		} else {
			c.True = append(c.True, f)
		}
	}
	return c
}

func (g *generator) transition() (a task.Action) {
	for _, x := range g.Perm(g.fluents)[:1+g.IntN(2)] {
		weight := number.Int(int64(1 + g.IntN(5)/4))
		a.Pre.True = append(a.Pre.True, g.compare(task.ReadOf(task.Fluent(x)), task.AtLeast, task.ConstantOf(weight)))
		a.Updates = append(a.Updates, task.Update{Fluent: task.Fluent(x), Value: task.ConstantOf(weight.Neg())})
	}
	for range 1 + g.IntN(2) {
		a.Updates = append(a.Updates, task.Update{Fluent: task.Fluent(g.IntN(g.fluents)), Value: task.ConstantOf(number.Int(1))})
	}
	return a
}

func (g *generator) action() (a task.Action) {
	a.Pre = g.condition(g.IntN(3), 1)
	for g.Branching && g.IntN(12) == 0 {
		for range 5 {
			a.Pre.Any = append(a.Pre.Any, []task.Condition{g.condition(1, 0), g.condition(1, 0), g.condition(1, 0)})
		}
	}
	a.Add, a.Del = g.facts(), g.facts()
	effects := 0
	if g.Branching {
		effects = []int{0, 0, 1, 1, 2, 9}[g.IntN(6)]
	}
	assigned, increased := map[task.Fluent]bool{}, map[task.Fluent]bool{}
	for i := range 1 + effects {
		var when *task.Condition
		var updates []task.Update
		if i == 0 {
			updates = g.updates(&a.Pre)
		} else {
			when = new(g.condition(1, 1))
			updates = g.updates(when)
			a.When = append(a.When, task.Effect{If: *when, Add: g.facts(), Del: g.facts()})
		}
		for _, u := range updates {
			u.If = when
			if assigned[u.Fluent] || u.Assign && increased[u.Fluent] {
				continue
			}
			assigned[u.Fluent], increased[u.Fluent] = u.Assign, !u.Assign
			a.Updates = append(a.Updates, u)
			if u.Assign && when != nil && g.IntN(2) == 0 {
				a.Updates = append(a.Updates, g.otherwise(&a, u))
			}
			if g.Undefined || g.NonLinear {
				next := nextValue(u)
				a.Pre.True = append(a.Pre.True, g.compare(next, task.Equal, next))
			}
		}
	}
	return a
}

// otherwise makes a conditional assignment, the action's last update, depend on a comparison, and returns one for where that fails.
func (g *generator) otherwise(a *task.Action, u task.Update) task.Update {
	f := g.compare(g.read(), task.Less, task.ConstantOf(g.value(4)))
	a.Updates[len(a.Updates)-1].If = new(u.If.And(task.Condition{True: []task.Fact{f}}))
	return task.Update{If: &task.Condition{False: []task.Fact{f}}, Fluent: u.Fluent, Assign: true, Value: task.ConstantOf(g.value(4))}
}

func nextValue(u task.Update) *task.Expr {
	if u.Assign {
		return u.Value
	}
	return task.Combine(task.Add, task.ReadOf(u.Fluent), u.Value)
}

func (g *generator) facts() (facts []task.Fact) {
	for g.stored > 0 && g.IntN(5) < 2 {
		facts = append(facts, task.Fact(g.IntN(g.stored)))
	}
	return facts
}

// updates returns a change or a transfer, and often guards it as a careful modeller would.
func (g *generator) updates(pre *task.Condition) []task.Update {
	u := task.Update{Fluent: task.Fluent(g.IntN(g.fluents)), Assign: g.IntN(5) == 0, Value: task.ConstantOf(g.value(3))}
	if g.Linear && g.IntN(3) == 0 {
		u.Value = g.term()
	}
	if g.IntN(2) == 0 {
		limit := task.ConstantOf(g.value(12))
		if g.IntN(3) == 0 {
			limit = g.read()
		}
		pre.True = append(pre.True, g.compare(nextValue(u), comparators[g.IntN(4)], limit))
	}
	if u.Assign || g.IntN(2) == 0 {
		return []task.Update{u}
	}
	taken := task.Combine(task.Subtract, task.ConstantOf(number.Value{}), u.Value)
	return []task.Update{u, {Fluent: task.Fluent(g.IntN(g.fluents)), Value: taken}}
}
