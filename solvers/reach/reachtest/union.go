package reachtest

import "github.com/pddl-shield/pddl-shield/pddl/task"

// Union returns independent copies of tasks side by side, with the goal to reach that of any.
func Union(tasks ...*task.Task) *task.Task {
	union := &task.Task{Goal: task.Never()}
	for _, t := range tasks {
		by := shift(len(union.Atoms))
		union.Atoms, union.Init = append(union.Atoms, t.Atoms...), append(union.Init, by.facts(t.Init)...)
		union.Goal.Any[0] = append(union.Goal.Any[0], by.condition(t.Goal))
		for _, a := range t.Actions {
			action := task.Action{Pre: by.condition(a.Pre), Add: by.facts(a.Add), Del: by.facts(a.Del)}
			for _, e := range a.When {
				action.When = append(action.When, task.Effect{If: by.condition(e.If), Add: by.facts(e.Add), Del: by.facts(e.Del)})
			}
			union.Actions = append(union.Actions, action)
		}
		for _, stratum := range t.Strata {
			var axioms []task.Axiom
			for _, axiom := range stratum {
				axioms = append(axioms, task.Axiom{Head: axiom.Head + task.Fact(by), Body: by.condition(axiom.Body)})
			}
			union.Strata = append(union.Strata, axioms)
		}
	}
	return union
}

// WithDerivedGoal returns the same task with its goal moved into a derived fact.
func WithDerivedGoal(t *task.Task) *task.Task {
	head := task.Fact(len(t.Atoms))
	derived := t.WithGoal(task.Condition{True: []task.Fact{head}})
	derived.Atoms = append(t.Atoms[:head:head], task.Atom{})
	derived.Strata = append(t.Strata[:len(t.Strata):len(t.Strata)], []task.Axiom{{Head: head, Body: t.Goal}})
	return derived
}

type shift task.Fact

func (by shift) facts(facts []task.Fact) (shifted []task.Fact) {
	for _, f := range facts {
		shifted = append(shifted, f+task.Fact(by))
	}
	return shifted
}

func (by shift) condition(c task.Condition) task.Condition {
	shifted := task.Condition{True: by.facts(c.True), False: by.facts(c.False), Any: make([][]task.Condition, len(c.Any))}
	for i, options := range c.Any {
		for _, option := range options {
			shifted.Any[i] = append(shifted.Any[i], by.condition(option))
		}
	}
	return shifted
}
