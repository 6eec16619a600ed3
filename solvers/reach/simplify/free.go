package simplify

import (
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// FreeComparisons returns a classical task in which each comparison is true or false
// at will. It has a plan if t has one.
//
// Preconditions and the goal simply lose their comparisons. In the condition of an
// effect or a rule either truth value may do harm, so there a comparison stays as
// a fact that two new actions set and unset.
func FreeComparisons(m *budget.Meter, t *task.Task) *task.Task {
	accept.FreeComparisons.Require(m, t)
	isFree, isSwitched := make([]bool, len(t.Atoms)), make([]bool, len(t.Atoms))
	for _, c := range t.Numbers.Comparisons {
		isFree[c.Fact] = true
	}
	free := &task.Task{Names: t.Names, Atoms: t.Atoms, Init: t.Init, Strata: t.Strata, Goal: withoutFree(m, &t.Goal, isFree)}
	free.Actions = budget.Make[task.Action](m, len(t.Actions))[:0]
	addSwitches := func(f task.Fact, _ bool) {
		if isFree[f] && !isSwitched[f] {
			isSwitched[f] = true
			free.Actions = append(free.Actions, task.Action{Add: []task.Fact{f}}, task.Action{Del: []task.Fact{f}})
		}
	}
	for _, action := range t.Actions {
		action.Pre, action.Updates = withoutFree(m, &action.Pre, isFree), nil
		free.Actions = append(free.Actions, action)
		for i := range action.When {
			action.When[i].If.Literals(addSwitches)
		}
	}
	for _, stratum := range t.Strata {
		for i := range stratum {
			stratum[i].Body.Literals(addSwitches)
		}
	}
	return free
}

func withoutFree(m *budget.Meter, c *task.Condition, isFree []bool) (out task.Condition) {
	m.Spend(20 + 4*(len(c.True)+len(c.False)))
	m.Reserve(conditionBytes + 8*(len(c.True)+len(c.False)))
	kept := func(facts []task.Fact) (kept []task.Fact) {
		for _, f := range facts {
			if !isFree[f] {
				kept = append(kept, f)
			}
		}
		return kept
	}
	out.True, out.False = kept(c.True), kept(c.False)
	for _, options := range c.Any {
		weakened := make([]task.Condition, len(options))
		for i := range options {
			weakened[i] = withoutFree(m, &options[i], isFree)
		}
		out.Any = append(out.Any, weakened)
	}
	return out
}
