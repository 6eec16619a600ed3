package simplify

import "github.com/pddl-shield/pddl-shield/pddl/task"

// Negate returns the condition that holds exactly where c does not.
func Negate(c *task.Condition) task.Condition {
	var options []task.Condition
	for i := range c.True {
		options = append(options, task.Condition{False: c.True[i : i+1 : i+1]})
	}
	for i := range c.False {
		options = append(options, task.Condition{True: c.False[i : i+1 : i+1]})
	}
	for _, disjunction := range c.Any {
		options = append(options, NoneOf(disjunction))
	}
	if len(options) == 1 {
		return options[0]
	}
	return task.Condition{Any: [][]task.Condition{options}}
}

// NoneOf returns the condition that holds exactly where no option does.
func NoneOf(options []task.Condition) (c task.Condition) {
	for i := range options {
		not := Negate(&options[i])
		c.True, c.False, c.Any = append(c.True, not.True...), append(c.False, not.False...), append(c.Any, not.Any...)
	}
	return c
}

// Definitions gives the bodies of each fact's axioms. A derived fact holds exactly where one of them does.
func Definitions(t *task.Task) [][]task.Condition {
	bodies := make([][]task.Condition, len(t.Atoms))
	for _, stratum := range t.Strata {
		for _, axiom := range stratum {
			bodies[axiom.Head] = append(bodies[axiom.Head], axiom.Body)
		}
	}
	return bodies
}
