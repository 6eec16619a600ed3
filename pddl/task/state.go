package task

import (
	"encoding/binary"
	"slices"
)

// State gives the value of every fact, derived ones included. It is the plain
// form for replaying and explaining; searches pack their own.
type State []bool

// Key is equal only for equal states of one task.
func (s State) Key() string {
	var key []byte
	for f, holds := range s {
		if holds {
			key = binary.AppendUvarint(key, uint64(f))
		}
	}
	return string(key)
}

// Initial returns the initial state of a task without numbers. It panics for any
// other, whose states need values: see Start.
func (t *Task) Initial() State {
	t.requireNoNumbers()
	return t.Start().Facts
}

func (t *Task) requireNoNumbers() {
	if t.Numbers != nil {
		panic("a state without values does not support " + Numeric.String())
	}
}

// Successor returns the state after action a, without checking its precondition.
func (t *Task) Successor(s State, a int) State {
	next := slices.Clone(s)
	t.Advance(next, a)
	return next
}

// Apply is Advance that returns the facts that changed, in ascending order.
func (t *Task) Apply(s State, a int) (changed []Fact) {
	var touched []Fact
	t.Touched(a, func(f Fact) { touched = append(touched, f) })
	before := make([]bool, len(touched))
	for i, f := range touched {
		before[i] = s[f]
	}
	t.Advance(s, a)
	changed = touched[:0]
	for i, f := range touched {
		if s[f] != before[i] {
			changed = append(changed, f)
		}
	}
	slices.Sort(changed)
	return slices.Compact(changed)
}

// Touched calls visit for each fact that action a may change, perhaps more than once.
func (t *Task) Touched(a int, visit func(Fact)) {
	action := &t.Actions[a]
	each := func(add, del []Fact) {
		for _, f := range add {
			visit(f)
		}
		for _, f := range del {
			visit(f)
		}
	}
	each(action.Add, action.Del)
	for i := range action.When {
		each(action.When[i].Add, action.When[i].Del)
	}
	for _, u := range action.Updates {
		for _, i := range t.Numbers.Readers(u.Fluent) {
			visit(t.Numbers.Comparisons[i].Fact)
		}
	}
	for _, stratum := range t.Strata {
		for i := range stratum {
			visit(stratum[i].Head)
		}
	}
}

// Advance is Successor in place.
func (t *Task) Advance(s State, a int) {
	t.requireNoNumbers()
	t.Actions[a].setFacts(s)
	t.Derive(s)
}

func (action *Action) setFacts(s State) {
	var room [8]*Effect
	fired := append(room[:0], &Effect{Add: action.Add, Del: action.Del})
	for i := range action.When {
		if effect := &action.When[i]; effect.If.Holds(s) {
			fired = append(fired, effect)
		}
	}
	for _, effect := range fired {
		for _, f := range effect.Del {
			s[f] = false
		}
	}
	for _, effect := range fired {
		for _, f := range effect.Add {
			s[f] = true
		}
	}
}

// Derive computes the derived facts of a state from its other facts.
func (t *Task) Derive(s State) {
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
