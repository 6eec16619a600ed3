package task

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// Situation is a state with the values of the fluents. Start and Step give every
// task its meaning, with or without numbers. Both panic with number.ErrTooLarge
// at a value past that limit; see number.Catch.
type Situation struct {
	// Facts includes derived facts and comparisons, so conditions are evaluated on it alone.
	Facts  State
	Values []number.Value
}

// Clone returns a copy that can be advanced on its own.
func (s Situation) Clone() Situation { return Situation{slices.Clone(s.Facts), slices.Clone(s.Values)} }

// Key is equal only for equal situations of one task.
func (s Situation) Key() string {
	var key []byte
	for _, v := range s.Values {
		key = v.AppendKey(key)
	}
	return string(key) + s.Facts.Key()
}

// Start returns the initial situation. It panics for a task with a feature that is
// not Replayable, whose states it would misread.
func (t *Task) Start() Situation {
	if unknown := t.FeaturesBeyond(Replayable); unknown != 0 {
		panic("replay does not support " + unknown.String())
	}
	s := Situation{Facts: make(State, len(t.Atoms))}
	for _, f := range t.Init {
		s.Facts[f] = true
	}
	if t.Numbers != nil {
		s.Values = slices.Clone(t.Numbers.Init)
		for i := range t.Numbers.Comparisons {
			c := &t.Numbers.Comparisons[i]
			s.Facts[c.Fact] = c.Holds(s.Values)
		}
	}
	t.Derive(s.Facts)
	return s
}

// Step runs action a in place. Its precondition must hold.
func (t *Task) Step(s Situation, a int) {
	type firing struct {
		*Update
		value number.Value
	}
	var room [8]firing
	fired, action := room[:0], &t.Actions[a]
	for i := range action.Updates {
		if u := &action.Updates[i]; u.If == nil || u.If.Holds(s.Facts) {
			fired = append(fired, firing{u, u.Value.Evaluate(s.Values)})
		}
	}
	action.setFacts(s.Facts)
	for _, u := range fired {
		if !u.Assign {
			u.value = u.value.Add(s.Values[u.Fluent])
		}
		if !u.value.IsDefined() {
			panic("task: the precondition of an action allows an undefined update of " + t.FluentName(u.Fluent))
		}
		s.Values[u.Fluent] = u.value
	}
	// A comparison is computed once, however many of its fluents changed.
	stale := make([]int32, 0, 16)
	for _, u := range fired {
		stale = append(stale, t.Numbers.Readers(u.Fluent)...)
	}
	slices.Sort(stale)
	for _, i := range slices.Compact(stale) {
		c := &t.Numbers.Comparisons[i]
		s.Facts[c.Fact] = c.Holds(s.Values)
	}
	t.Derive(s.Facts)
}

// At returns the same task with a situation as its initial one.
func (t *Task) At(s Situation) *Task {
	other, rules := *t, t.Rules()
	other.Init = nil
	for f := range Fact(len(s.Facts)) {
		if s.Facts[f] && rules[f] == nil && t.ComparisonOf(f) == nil {
			other.Init = append(other.Init, f)
		}
	}
	if n := t.Numbers; n != nil {
		other.Numbers = &Numbers{Fluents: n.Fluents, Init: slices.Clone(s.Values), Comparisons: n.Comparisons}
	}
	return &other
}

// Replay runs a plan. It returns how many steps could run, and whether all could
// and the goal holds at the end.
func (t *Task) Replay(plan []int) (ran int, reachesGoal bool) {
	s := t.Start()
	for i, a := range plan {
		if !t.Actions[a].Pre.Holds(s.Facts) {
			return i, false
		}
		t.Step(s, a)
	}
	return len(plan), t.Goal.Holds(s.Facts)
}
