package reachtest

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// States returns every reachable state, breadth first, with its distance from the initial one.
func States(t *task.Task) (states []task.State, depths []int) {
	states, depths = []task.State{t.Initial()}, []int{0}
	seen := map[string]bool{states[0].Key(): true}
	for i := 0; i < len(states); i++ {
		for a := range t.Actions {
			if !t.Actions[a].Pre.Holds(states[i]) {
				continue
			}
			if next := t.Successor(states[i], a); !seen[next.Key()] {
				seen[next.Key()] = true
				states, depths = append(states, next), append(depths, depths[i]+1)
			}
		}
	}
	return states, depths
}

// Shortest returns the length of a shortest plan, or -1.
func Shortest(t *task.Task) int {
	states, depths := States(t)
	if i := slices.IndexFunc(states, t.Goal.Holds); i >= 0 {
		return depths[i]
	}
	return -1
}
