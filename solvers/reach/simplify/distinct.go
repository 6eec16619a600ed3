package simplify

import (
	"encoding/binary"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// DropRepeats keeps only the first of actions that have the same conditions and
// effects, as those do that differ only in a parameter of static facts.
func (t *Task) DropRepeats(m *budget.Meter) {
	accept.Repeats.Require(m, t.Task)
	m.Scratch(func() {
		seen := map[string]struct{}{}
		var key []byte
		for a := range t.Actions {
			key = AppendKey(key[:0], &t.Actions[a])
			m.Spend(20 + len(key))
			if _, repeat := seen[string(key)]; !repeat {
				m.Reserve(48 + len(key))
				t.Actions[len(seen)], t.Steps[len(seen)] = t.Actions[a], t.Steps[a]
				seen[string(key)] = struct{}{}
			}
		}
		t.Actions, t.Steps = t.Actions[:len(seen)], t.Steps[:len(seen)]
	})
}

// AppendKey appends bytes that are equal only for actions with the same conditions and effects.
func AppendKey(key []byte, action *task.Action) []byte {
	key = binary.AppendUvarint(key, uint64(len(action.When)))
	key = appendEffect(key, &task.Effect{If: action.Pre, Add: action.Add, Del: action.Del})
	for i := range action.When {
		key = appendEffect(key, &action.When[i])
	}
	return key
}

func appendEffect(key []byte, e *task.Effect) []byte {
	return appendFacts(appendFacts(appendCondition(key, &e.If), e.Add), e.Del)
}

func appendCondition(key []byte, c *task.Condition) []byte {
	key = binary.AppendUvarint(appendFacts(appendFacts(key, c.True), c.False), uint64(len(c.Any)))
	for _, options := range c.Any {
		key = binary.AppendUvarint(key, uint64(len(options)))
		for i := range options {
			key = appendCondition(key, &options[i])
		}
	}
	return key
}

func appendFacts(key []byte, facts []task.Fact) []byte {
	key = binary.AppendUvarint(key, uint64(len(facts)))
	for _, f := range facts {
		key = binary.AppendUvarint(key, uint64(f))
	}
	return key
}
