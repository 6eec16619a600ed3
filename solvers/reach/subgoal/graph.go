// Package subgoal estimates the distance to the goal of a task with numbers, and
// follows its own estimate to get there in leaps.
//
// As in package relax, the task becomes rules between nodes. A comparison is a node
// that any rule which moves its quantity the right way can reach, by being repeated:
// with (x) at 3, (increase (x) 2) reaches (>= (x) 10) at the cost of 4 steps. Where the
// amount varies it is taken from the state at hand. If it has the wrong sign there, a
// second rule asks to change that first.
//
// All this is in floats and only guides searches. No proof may rest on it, not even on a dead end.
package subgoal

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

const none = -1

type rule struct {
	inputs, outputs []int32
	// action is none for a rule that costs no step.
	action int32
	// pushes holds the quantities that updates change. With varies, their rates depend on the state.
	updates []task.Update
	pushes  []push
	varies  bool
	// turns, unless it is none, is the input that gives an update the sign that the pushes count on.
	turns int32
}

// push changes a quantity by a rate with each step.
type push struct {
	quantity int32
	rate     float64
}

// test is a node that holds where a quantity compares with a bound.
type test struct {
	node, quantity int32
	comparator     task.Comparator
	bound          float64
}

// quantity is a valuespace.Quantity in floats.
type quantity struct {
	terms []term
	expr  *task.Expr
}

type term struct {
	fluent task.Fluent
	factor float64
}

// Graph is the relaxation of one task. It never changes once built.
type Graph struct {
	task  *task.Task
	rules []rule
	// The nodes below literals are facts and their negations.
	literals, size, goal int32
	// more is a node that any gain in a resource reaches, when Refill asks for that. uses is by action.
	more int32
	uses [][]use
	// readers and makers list the rules that have a node among their inputs, and outputs.
	readers, makers budget.Index
	unconditional   []int32
	quantities      []quantity
	tests           []test
	// testOf gives a node's test, or none. plain lists the other literals that some rule reads.
	testOf, plain []int32
	derived       []bool
}

func literal(f task.Fact, negated bool) int32 {
	if negated {
		return 2*int32(f) + 1
	}
	return 2 * int32(f)
}

type builder struct {
	*Graph
	m *budget.Meter
	// all has the quantities of the tests, and signs the nodes that were made for the signs of updates.
	all   valuespace.Quantities
	signs map[test]int32
}

// NewGraph relaxes a task.
func NewGraph(m *budget.Meter, sp *valuespace.Space) *Graph {
	t := sp.Task
	g := &Graph{task: t, literals: int32(2 * len(t.Atoms)), size: int32(2 * len(t.Atoms)), derived: make([]bool, len(t.Atoms))}
	b := builder{Graph: g, m: m, all: sp.Clone(), signs: map[test]int32{}}
	for a := range t.Actions {
		b.addAction(int32(a))
	}
	for _, stratum := range t.Strata {
		for i := range stratum {
			g.derived[stratum[i].Head] = true
			b.add(rule{inputs: b.inputs(&stratum[i].Body), outputs: []int32{literal(stratum[i].Head, false)}}, none)
		}
	}
	g.more, g.goal = b.newNode(), b.newNode()
	b.add(rule{inputs: b.inputs(&t.Goal), outputs: []int32{g.goal}}, none)
	b.index()
	b.addTests(sp.Tests)
	b.addPushes()
	return g
}

func (b *builder) newNode() int32 {
	b.size++
	return b.size - 1
}

func (b *builder) add(r rule, action int32) *rule {
	b.m.Spend(60 + 4*(len(r.inputs)+len(r.outputs)))
	b.m.Reserve(256 + 8*(len(r.inputs)+len(r.outputs)))
	r.action, r.turns = action, none
	b.rules = append(b.rules, r)
	return &b.rules[len(b.rules)-1]
}

func literals(positive, negative []task.Fact) []int32 {
	nodes := make([]int32, 0, len(positive)+len(negative))
	for _, f := range positive {
		nodes = append(nodes, literal(f, false))
	}
	for _, f := range negative {
		nodes = append(nodes, literal(f, true))
	}
	return nodes
}

// inputs returns the nodes of a condition, with a new one for each disjunction.
func (b *builder) inputs(c *task.Condition) []int32 {
	nodes := literals(c.True, c.False)
	for _, options := range c.Any {
		choice := b.newNode()
		for i := range options {
			b.add(rule{inputs: b.inputs(&options[i]), outputs: []int32{choice}}, none)
		}
		nodes = append(nodes, choice)
	}
	return slices.Clip(nodes)
}

func (b *builder) addAction(a int32) {
	action := &b.task.Actions[a]
	pre := b.inputs(&action.Pre)
	var always []task.Update
	for i, u := range action.Updates {
		if u.If == nil {
			always = append(always, u)
		} else {
			b.addEffects(a, rule{inputs: append(pre, b.inputs(u.If)...), updates: action.Updates[i : i+1]})
		}
	}
	b.addEffects(a, rule{inputs: pre, outputs: literals(action.Add, action.Del), updates: always})
	for i := range action.When {
		effect := &action.When[i]
		b.addEffects(a, rule{inputs: append(pre, b.inputs(&effect.If)...), outputs: literals(effect.Add, effect.Del)})
	}
}

// addEffects adds a rule of an action, and for each amount that varies one for each sign that it could be given.
func (b *builder) addEffects(a int32, r rule) {
	b.add(r, a)
	for i, u := range r.updates {
		if u.Value.Operator == task.Constant {
			continue
		}
		before := task.ConstantOf(number.Value{})
		if u.Assign {
			before = task.ReadOf(u.Fluent)
		}
		for _, way := range []struct {
			comparator task.Comparator
			rate       float64
		}{{task.Greater, 1}, {task.Less, -1}} {
			sign := b.signNode(&task.Comparison{Comparator: way.comparator, Left: u.Value, Right: before})
			turned := rule{inputs: append(slices.Clip(r.inputs), sign), updates: r.updates[i : i+1], pushes: []push{{rate: way.rate}}}
			b.add(turned, a).turns = sign
		}
	}
}

func (b *builder) signNode(c *task.Comparison) int32 {
	exact := b.all.Test(b.m, c)
	t := test{quantity: exact.Quantity, comparator: exact.Comparator, bound: exact.Bound.Float()}
	node, known := b.signs[t]
	if !known {
		node = b.newNode()
		b.signs[t], t.node = node, node
		b.tests = append(b.tests, t)
	}
	return node
}
