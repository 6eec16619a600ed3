package relax

import (
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Reachable over-approximates what can ever happen in a task.
type Reachable struct {
	graph   *Graph
	reached []bool
	// missing counts the inputs of each rule that were not reached.
	missing []int32
}

// Reachable runs the rules from the initial state until nothing changes.
func (g *Graph) Reachable(m *budget.Meter) Reachable {
	r := Reachable{g, budget.Make[bool](m, int(g.size)), budget.Make[int32](m, len(g.rules))}
	queue := budget.Make[int32](m, int(g.size))[:0]
	reach := func(nodes ...int32) {
		for _, n := range nodes {
			if !r.reached[n] {
				r.reached[n] = true
				queue = append(queue, n)
			}
		}
	}
	g.initial(func(n int32) { reach(n) })
	for i, rule := range g.rules {
		r.missing[i] = rule.out - rule.in
	}
	for _, rule := range g.unconditional {
		reach(g.outputs(rule)...)
	}
	for i := 0; i < len(queue); i++ {
		readers := g.readers.Of(queue[i])
		m.Spend(2 + 2*len(readers))
		for _, rule := range readers {
			if r.missing[rule]--; r.missing[rule] == 0 {
				reach(g.outputs(rule)...)
			}
		}
	}
	return r
}

// initial visits the literals that hold at first. Every derived fact counts as false.
func (g *Graph) initial(visit func(node int32)) {
	holds := make([]bool, len(g.task.Atoms))
	for _, f := range g.task.Init {
		holds[f] = true
	}
	for f := range task.Fact(len(holds)) {
		if holds[f] {
			visit(positive(f))
		} else {
			visit(negative(f))
		}
	}
}

// CanBeTrue is false only if f holds in no reachable state.
func (r *Reachable) CanBeTrue(f task.Fact) bool { return r.reached[positive(f)] }

// CanBeFalse is false only if f holds in every reachable state.
func (r *Reachable) CanBeFalse(f task.Fact) bool { return r.reached[negative(f)] }

// CanRun is false only if the action applies in no reachable state.
func (r *Reachable) CanRun(action int) bool {
	rule := r.graph.runs[action]
	return rule != none && r.missing[rule] == 0
}

// Goal is false only if the goal holds in no reachable state.
func (r *Reachable) Goal() bool { return r.reached[r.graph.goal] }
