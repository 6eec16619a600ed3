package task

import "slices"

// State gives the value of every fact, derived ones included. It is the plain
// form for replaying and explaining; searches pack their own.
type State []bool

// Initial returns the initial state. It panics for a task with a feature that is
// not Replayable, whose states it would misread.
func (t *Task) Initial() State {
	if unknown := t.FeaturesBeyond(Replayable); unknown != 0 {
		panic("replay does not support " + unknown.String())
	}
	s := make(State, len(t.Atoms))
	for _, f := range t.Init {
		s[f] = true
	}
	t.derive(s)
	return s
}

// Successor returns the state after action a, without checking its precondition.
func (t *Task) Successor(s State, a int) State {
	next := slices.Clone(s)
	t.Apply(next, a)
	return next
}

// Apply is Successor in place. It returns the facts that changed, in ascending order.
func (t *Task) Apply(s State, a int) (changed []Fact) {
	action := &t.Actions[a]
	adds, deletes := slices.Clip(action.Add), slices.Clip(action.Del)
	for i := range action.When {
		if effect := &action.When[i]; effect.If.Holds(s) {
			adds, deletes = append(adds, effect.Add...), append(deletes, effect.Del...)
		}
	}
	touched := slices.Concat(adds, deletes)
	for _, stratum := range t.Strata {
		for i := range stratum {
			touched = append(touched, stratum[i].Head)
		}
	}
	before := make([]bool, len(touched))
	for i, f := range touched {
		before[i] = s[f]
	}
	for _, f := range deletes {
		s[f] = false
	}
	for _, f := range adds {
		s[f] = true
	}
	t.derive(s)
	changed = touched[:0]
	for i, f := range touched {
		if s[f] != before[i] {
			changed = append(changed, f)
		}
	}
	slices.Sort(changed)
	return slices.Compact(changed)
}

// Replay runs a plan. It returns how many steps could run, and whether all could
// and the goal holds at the end.
func (t *Task) Replay(plan []int) (ran int, reachesGoal bool) {
	s := t.Initial()
	for i, a := range plan {
		if !t.Actions[a].Pre.Holds(s) {
			return i, false
		}
		t.Apply(s, a)
	}
	return len(plan), t.Goal.Holds(s)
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
