package exhaust

import (
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/pairs"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// compact drops the values that are on no plan, and the variables left with
// one. It returns the new task, and the old value of each new one.
func compact(m *budget.Meter, t *costed, a *pairs.Analysis) (small *costed, old []finite.Value) {
	small = &costed{Task: finite.Task{Source: t.Source}, supply: t.supply}
	image := make([]finite.Value, len(t.Fact))
	for variable := range t.Variables() {
		first := len(old)
		for v := t.First[variable]; v < t.First[variable+1]; v++ {
			image[v] = -1
			if a.Together(v, v) {
				image[v], old = finite.Value(len(old)), append(old, v)
			}
		}
		if len(old) == first+1 {
			image[old[first]], old = -1, old[:first]
			continue
		}
		for _, v := range old[first:] {
			small.Variable, small.Fact = append(small.Variable, small.Variables()), append(small.Fact, t.Fact[v])
		}
		small.First, small.Init = append(small.First, finite.Value(first)), append(small.Init, image[t.Init[variable]])
	}
	small.First = append(small.First, finite.Value(len(old)))
	rename := func(values []finite.Value) (images []finite.Value) {
		m.Spend(16 + 2*len(values))
		for _, v := range values {
			if image[v] >= 0 {
				images = append(images, image[v])
			}
		}
		return images
	}
	small.Goals = [][]finite.Value{rename(a.Goals[0])}
	for i := range a.Operators {
		if effects := rename(a.Operators[i].Effects); len(effects) > 0 {
			small.add(m, rename(a.Operators[i].Pre), effects, t.recipes[a.Operators[i].Action])
		}
	}
	return small, old
}

// pack returns the state space in which facts are values and actions are
// operators. The facts of a loaded state are then in the order of the variables.
func pack(m *budget.Meter, t *costed) *statespace.Space {
	facts := func(values []finite.Value) []task.Fact {
		list := budget.Make[task.Fact](m, len(values))
		m.Spend(12)
		for i, v := range values {
			list[i] = task.Fact(v)
		}
		return list
	}
	plain := &task.Task{
		Atoms: make([]task.Atom, len(t.Fact)), Init: facts(t.Init), Goal: task.Condition{True: facts(t.Goals[0])},
		Actions: budget.Make[task.Action](m, len(t.Operators)),
	}
	groups := make([][]task.Fact, t.Variables())
	for v, variable := range t.Variable {
		plain.Atoms[v].Predicate, groups[variable] = variable, append(groups[variable], task.Fact(v))
	}
	for i := range t.Operators {
		// Setting a value overwrites the old one, so nothing needs deleting.
		plain.Actions[i] = task.Action{Pre: task.Condition{True: facts(t.Operators[i].Pre)}, Add: facts(t.Operators[i].Effects)}
	}
	return statespace.New(m, plain, groups)
}
