package zones

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
)

// startReader starts an action that reads its duration. If that is free to choose, it tries only
// a few, so the search is then no proof.
func (s *search) startReader(n *node, i int) {
	a := &s.task.Actions[i]
	if !s.mayStart(a) {
		return
	}
	bounds := a.Evaluate(model.AtStart, s.before.Values)
	var durations []number.Value
	if at := slices.IndexFunc(bounds, func(b timeline.Bound) bool { return b.Relation == model.Equal }); at >= 0 {
		durations = append(durations, bounds[at].Value)
	} else {
		durations, s.Skipped = s.tellingDurations(a, bounds), FreeDurations
	}
	for _, duration := range durations {
		if !slices.ContainsFunc(bounds, func(b timeline.Bound) bool { return !b.Admits(duration) }) {
			s.start(n, run{action: int32(i), duration: duration}, []timeline.Bound{{Relation: model.Equal, Value: duration}})
		}
	}
}

// mayStart tests the literals of an action's first condition that do not depend on its duration.
func (s *search) mayStart(a *timed.Action) bool {
	pre := &s.task.Events.Actions[a.Start].Pre
	return !slices.ContainsFunc(pre.True, func(f task.Fact) bool { return !s.before.Facts[f] && s.subjects.IsBasic(f) }) &&
		!slices.ContainsFunc(pre.False, func(f task.Fact) bool { return s.before.Facts[f] && s.subjects.IsBasic(f) })
}

// tellingDurations lists the bounds, the durations at which some comparison would change
// its answer if the action ran alone and all were linear, and one between and beyond these.
func (s *search) tellingDurations(a *timed.Action, bounds []timeline.Bound) (durations []number.Value) {
	one, two := number.Int(1), number.Int(2)
	marks := []number.Value{{}}
	for _, b := range slices.Concat(bounds, a.Evaluate(model.AtEnd, s.before.Values)) {
		marks = append(marks, b.Value)
	}
	first, second := s.valuesAfter(a, one), s.valuesAfter(a, two)
	for _, c := range s.task.Events.Numbers.Comparisons {
		s.m.Spend(64)
		gap := func(values []number.Value) number.Value { return c.Left.Evaluate(values).Sub(c.Right.Evaluate(values)) }
		if root := one.Sub(gap(first).Div(gap(second).Sub(gap(first)))); root.IsDefined() {
			marks = append(marks, root)
		}
	}
	slices.SortFunc(marks, number.Value.Cmp)
	marks = slices.CompactFunc(append(marks, marks[len(marks)-1].Add(two)), number.Value.Equal)
	durations = slices.Clone(marks[:len(marks)-1])
	for i := range len(marks) - 1 {
		durations = append(durations, marks[i].Add(marks[i+1]).Div(two))
	}
	return slices.DeleteFunc(durations, func(d number.Value) bool { return d.Sign() <= 0 })
}

// valuesAfter applies an action's updates whatever their conditions. Some values may then be undefined.
func (s *search) valuesAfter(a *timed.Action, duration number.Value) []number.Value {
	values := slices.Clone(s.before.Values)
	values[s.task.Duration] = duration
	for _, event := range []int{a.Start, a.End} {
		if event == timed.None {
			continue
		}
		read := slices.Clone(values)
		for _, u := range s.task.Events.Actions[event].Updates {
			if value := u.Value.Evaluate(read); u.Assign {
				values[u.Fluent] = value
			} else {
				values[u.Fluent] = values[u.Fluent].Add(value)
			}
		}
	}
	return values
}
