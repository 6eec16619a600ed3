package task

import "slices"

// State gives the value of every fact, derived ones included. It is the plain
// form for replaying and explaining; searches pack their own.
type State []bool

// Initial returns the initial state.
func (t *Task) Initial() State {
	s := make(State, len(t.Atoms))
	for _, f := range t.Init {
		s[f] = true
	}
	t.derive(s)
	return s
}

// Successor returns the state after action a, without checking its precondition.
func (t *Task) Successor(s State, a int) State {
	action, next := &t.Actions[a], slices.Clone(s)
	set := func(facts []Fact, value bool) {
		for _, f := range facts {
			next[f] = value
		}
	}
	var fired []*Effect
	set(action.Del, false)
	for i := range action.When {
		if effect := &action.When[i]; effect.If.Holds(s) {
			fired = append(fired, effect)
			set(effect.Del, false)
		}
	}
	set(action.Add, true)
	for _, effect := range fired {
		set(effect.Add, true)
	}
	t.derive(next)
	return next
}

// Replay runs a plan. It returns the initial state and the state after each
// step that could run, and whether all could and the goal holds at the end.
func (t *Task) Replay(plan []int) (states []State, reachesGoal bool) {
	s := t.Initial()
	states = append(states, s)
	for _, a := range plan {
		if !t.Actions[a].Pre.Holds(s) {
			return states, false
		}
		s = t.Successor(s, a)
		states = append(states, s)
	}
	return states, t.Goal.Holds(s)
}

func (t *Task) derive(s State) {
	for _, stratum := range t.Strata {
		for i := range stratum {
			s[stratum[i].Head] = false
		}
		for changed := true; changed; {
			changed = false
			for i := range stratum {
				if rule := &stratum[i]; !s[rule.Head] && rule.Body.Holds(s) {
					s[rule.Head], changed = true, true
				}
			}
		}
	}
}
