// Package relax reasons about a task as if no literal, once true, could become
// false again. It gives relaxed reachability and the search heuristics.
//
// The task becomes a graph of rules "if all these nodes hold, so do those".
// A node is a fact, a negated fact, a disjunction or "this action can run".
// Formulas are never multiplied out.
package relax

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

const none = -1

// rule has the inputs nodes[in:out] and the outputs nodes[out:end].
type rule struct {
	in, out, end int32
	// action is the action whose effects the outputs are, or none for a rule that costs no step.
	action int32
}

// Graph is the relaxation of one task. It never changes once built.
type Graph struct {
	task  *task.Task
	rules []rule
	nodes []int32
	size  int32
	goal  int32
	// runs gives the rule that fires when an action can run, or none.
	runs []int32
	// readers lists the rules that have a node among their inputs.
	readers budget.Index
	// unconditional lists the rules without inputs.
	unconditional []int32
	derived       []bool
}

func positive(f task.Fact) int32 { return 2 * int32(f) }
func negative(f task.Fact) int32 { return 2*int32(f) + 1 }

func (g *Graph) inputs(r int32) []int32  { return g.nodes[g.rules[r].in:g.rules[r].out] }
func (g *Graph) outputs(r int32) []int32 { return g.nodes[g.rules[r].out:g.rules[r].end] }

// NewGraph relaxes a task.
func NewGraph(m *budget.Meter, t *task.Task) *Graph {
	accept.Relaxation.Require(m, t)
	g := &Graph{task: t, size: int32(2 * len(t.Atoms)), runs: budget.Make[int32](m, len(t.Actions)), derived: make([]bool, len(t.Atoms))}
	literals := 16
	for i := range t.Actions {
		a := &t.Actions[i]
		literals += len(a.Pre.True) + len(a.Pre.False) + len(a.Add) + len(a.Del)
	}
	g.nodes = budget.Make[int32](m, literals)[:0]
	g.rules = budget.Make[rule](m, len(t.Actions)+4)[:0]
	b := builder{Graph: g, m: m, seen: make([]int32, g.size)}
	for a := range t.Actions {
		b.addAction(int32(a))
	}
	for _, stratum := range t.Strata {
		for i := range stratum {
			g.derived[stratum[i].Head] = true
			b.addRule(&stratum[i].Body, none, none, positive(stratum[i].Head))
		}
	}
	g.goal = b.newNode()
	b.addRule(&t.Goal, none, none, g.goal)
	m.Reserve(4*(cap(g.nodes)-literals) + 16*(cap(g.rules)-len(t.Actions)))
	g.index(m)
	return g
}

func (g *Graph) index(m *budget.Meter) {
	g.readers = budget.NewIndex(m, int(g.size), func(add func(key, item int32)) {
		for r := range int32(len(g.rules)) {
			for _, n := range g.inputs(r) {
				add(n, r)
			}
		}
	})
	for r, rule := range g.rules {
		if rule.in == rule.out {
			g.unconditional = append(g.unconditional, int32(r))
		}
	}
}

type builder struct {
	*Graph
	m *budget.Meter
	// seen[n] == stamp marks a literal as part of the list being written.
	seen  []int32
	stamp int32
}

func (b *builder) newNode() int32 {
	b.size++
	return b.size - 1
}

func (b *builder) addAction(a int32) {
	action := &b.task.Actions[a]
	b.runs[a] = none
	if len(action.When) == 0 {
		if b.addRule(&action.Pre, none, a, none) {
			b.runs[a] = int32(len(b.rules) - 1)
			b.addEffects(action.Add, action.Del)
		}
		return
	}
	canRun := b.newNode()
	if !b.addRule(&action.Pre, none, none, canRun) {
		return
	}
	b.runs[a] = int32(len(b.rules) - 1)
	b.addRule(&task.Condition{}, canRun, a, none)
	b.addEffects(action.Add, action.Del)
	for i := range action.When {
		if effect := &action.When[i]; b.addRule(&effect.If, canRun, a, none) {
			b.addEffects(effect.Add, effect.Del)
		}
	}
}

// addRule appends a rule with the inputs c and also, unless c contradicts itself.
func (b *builder) addRule(c *task.Condition, also, action, output int32) bool {
	b.m.Spend(8 + 2*(len(c.True)+len(c.False)))
	firstChoice := b.size
	b.size += int32(len(c.Any))
	for i, options := range c.Any {
		for j := range options {
			b.addRule(&options[j], none, none, firstChoice+int32(i))
		}
	}
	in := len(b.nodes)
	b.stamp++
	for _, f := range c.True {
		b.addOnce(positive(f))
	}
	if slices.ContainsFunc(c.False, func(f task.Fact) bool { return b.seen[positive(f)] == b.stamp }) {
		b.nodes = b.nodes[:in]
		return false
	}
	for _, f := range c.False {
		b.addOnce(negative(f))
	}
	for i := range c.Any {
		b.nodes = append(b.nodes, firstChoice+int32(i))
	}
	if also != none {
		b.nodes = append(b.nodes, also)
	}
	out := len(b.nodes)
	if output != none {
		b.nodes = append(b.nodes, output)
	}
	b.rules = append(b.rules, rule{int32(in), int32(out), int32(len(b.nodes)), action})
	return true
}

func (b *builder) addOnce(literal int32) {
	if b.seen[literal] != b.stamp {
		b.seen[literal] = b.stamp
		b.nodes = append(b.nodes, literal)
	}
}

// addEffects gives the last rule its outputs.
func (b *builder) addEffects(add, del []task.Fact) {
	b.m.Spend(2 * (len(add) + len(del)))
	b.stamp++
	for _, f := range add {
		b.addOnce(positive(f))
	}
	for _, f := range del {
		if b.seen[positive(f)] != b.stamp {
			b.addOnce(negative(f))
		}
	}
	b.rules[len(b.rules)-1].end = int32(len(b.nodes))
}
