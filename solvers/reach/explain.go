package reach

import (
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/words"
)

// explainRelaxed names a literal of the goal that is out of reach.
func explainRelaxed(t *task.Task, reachable *relax.Reachable) string {
	if t.Names == nil {
		return ""
	}
	for _, f := range t.Goal.True {
		if reachable.CanBeTrue(f) {
			continue
		}
		if fluent, isRecord := t.ValueRecordedBy(f); isRecord {
			return words.NeverValued(fluent)
		}
		return words.Literal(t, f, false) + " can never become true"
	}
	for _, f := range t.Goal.False {
		if !reachable.CanBeFalse(f) {
			return t.FactName(f) + " can never become false"
		}
	}
	return "every way to meet the goal needs something that can never hold"
}
