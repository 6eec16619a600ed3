package naive

import (
	"fmt"
	"slices"
)

// Pin is a plan that must stay valid, with outcomes as for ReplayOutcomes.
type Pin struct {
	Steps    []string
	Outcomes [][]int
}

// Intent is what a kept goal asks for beyond having a plan.
type Intent struct {
	Live   bool
	Pinned []Pin
}

// isLostAt reports whether the goal is unreachable from a state.
func (t *Task) isLostAt(s state) bool {
	from := *t
	from.init = s
	_, reachable := from.Shortest()
	return !reachable
}

// ShortestTrap returns the fewest steps to a state from which the goal is unreachable.
func (t *Task) ShortestTrap() (length int, found bool) {
	for s, distance := range t.reachable {
		if t.isLostAt(s) {
			return distance, true
		}
	}
	return 0, false
}

// CheckTrap returns nil if the steps can run, and the goal is unreachable wherever they end.
func (t *Task) CheckTrap(trap Pin) (err error) {
	defer catch(&err)
	states := []state{t.init}
	for i, text := range trap.Steps {
		var next []state
		for _, st := range t.readSteps(text) {
			for _, s := range states {
				if t.applicable(st, s) {
					next = append(next, t.successors(st, s, trap.Outcomes[i])...)
				}
			}
		}
		if states = next; len(states) == 0 {
			return fmt.Errorf("step %d, %s, cannot be taken", i+1, text)
		}
	}
	if slices.ContainsFunc(states, func(s state) bool { return !t.isLostAt(s) }) {
		return fmt.Errorf("the goal is still reachable after %v", trap.Steps)
	}
	return nil
}

func (t *Task) meets(intent Intent) bool {
	if slices.ContainsFunc(intent.Pinned, func(pin Pin) bool { return t.ReplayOutcomes(pin.Steps, pin.Outcomes) != nil }) {
		return false
	}
	if !intent.Live {
		return true
	}
	_, hasTrap := t.ShortestTrap()
	return !hasTrap
}

// meetsIntents reports whether each kept goal meets its intent after some edits.
func (s *Set) meetsIntents(edits []edit) bool {
	for i, intent := range s.Intents {
		if !s.Kept[i].with(edits).meets(intent) {
			return false
		}
	}
	return true
}
