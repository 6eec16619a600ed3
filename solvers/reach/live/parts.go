package live

import (
	"math"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// ExhaustParts is Exhaust for a task that falls into parts with no fact in common, such
// as payments that do not affect each other. The goal is lost exactly if some part's
// share of it is, so the parts' states add up rather than multiply. It gives up on a task of one part.
func ExhaustParts(m *budget.Meter, t *task.Task) Graph {
	accept.Parts.Require(m, t)
	goals := independentGoals(m, t)
	if len(goals) < 2 {
		return Graph{}
	}
	reachable := relax.NewGraph(m, t).Reachable(m)
	whole := Graph{Complete: true}
	for _, goal := range goals {
		m.Scratch(func() {
			part := simplify.ForLiveness(m, t.WithGoal(*goal), &reachable)
			graph := Exhaust(m, statespace.New(m, part.Task, nil), math.MaxInt64)
			whole.States += graph.States
			whole.Plan = append(whole.Plan, part.Original(graph.Plan)...)
			if graph.Trap != nil && (whole.Trap == nil || len(graph.Trap) < len(whole.Trap)) {
				whole.Trap = part.Original(graph.Trap)
			}
		})
	}
	return whole
}

// independentGoals splits the goal's conjuncts into groups that no action or axiom links.
func independentGoals(m *budget.Meter, t *task.Task) (goals []*task.Condition) {
	// The extra element stands for the conjuncts that read no fact.
	parts := newPartition(m, len(t.Atoms)+1)
	for i := range t.Actions {
		a := &t.Actions[i]
		facts := factsOf(&a.Pre)
		for j := range a.When {
			facts = append(facts, factsOf(&a.When[j].If)...)
		}
		for _, l := range mayMake(a) {
			facts = append(facts, l.fact)
		}
		parts.join(m, facts)
	}
	for _, stratum := range t.Strata {
		for i := range stratum {
			parts.join(m, append(factsOf(&stratum[i].Body), stratum[i].Head))
		}
	}
	var conjuncts []task.Condition
	for _, f := range t.Goal.True {
		conjuncts = append(conjuncts, task.Condition{True: []task.Fact{f}})
	}
	for _, f := range t.Goal.False {
		conjuncts = append(conjuncts, task.Condition{False: []task.Fact{f}})
	}
	for _, options := range t.Goal.Any {
		conjunct := task.Condition{Any: [][]task.Condition{options}}
		parts.join(m, factsOf(&conjunct))
		conjuncts = append(conjuncts, conjunct)
	}
	goalOf := map[task.Fact]*task.Condition{}
	for _, conjunct := range conjuncts {
		part := parts.root(append(factsOf(&conjunct), task.Fact(len(t.Atoms)))[0])
		if goalOf[part] == nil {
			goalOf[part] = &task.Condition{}
			goals = append(goals, goalOf[part])
		}
		*goalOf[part] = goalOf[part].And(conjunct)
	}
	return goals
}

func factsOf(c *task.Condition) (facts []task.Fact) {
	c.Literals(func(f task.Fact, _ bool) { facts = append(facts, f) })
	return facts
}

// partition is a union-find structure: each fact leads to the root of its part.
type partition []task.Fact

func newPartition(m *budget.Meter, size int) partition {
	p := partition(budget.Make[task.Fact](m, size))
	for f := range p {
		p[f] = task.Fact(f)
	}
	return p
}

func (p partition) root(f task.Fact) task.Fact {
	for p[f] != f {
		p[f] = p[p[f]]
		f = p[f]
	}
	return f
}

func (p partition) join(m *budget.Meter, facts []task.Fact) {
	m.Spend(8 + 8*len(facts))
	for _, f := range facts {
		p[p.root(f)] = p.root(facts[0])
	}
}
