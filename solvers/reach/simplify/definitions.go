package simplify

import "github.com/pddl-shield/pddl-shield/pddl/task"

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
