package timeline

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// Course is one of the goal's comparisons along a trace.
type Course struct {
	Comparison *model.Comparison
	Negated    bool
	// Left and Right spell the sides with objects for their variables.
	Left, Right string
	// Lefts and Rights hold the initial value, and then that after each event.
	Lefts, Rights []number.Value

	binding binding
}

// Follow returns the first of the comparisons that make the goal hold after a trace.
func (m *Machine) Follow(trace *Trace, most int) []Course {
	end := m.Begin()
	for i := range trace.Events {
		end.redo(&trace.Events[i])
	}
	courses := reader{end, nil}.courses(m.problem.Goal, most)
	now := reader{m.Begin(), nil}
	for i := 0; i <= len(trace.Events) && len(courses) > 0; i++ {
		if i > 0 {
			now.redo(&trace.Events[i-1])
		}
		for j := range courses {
			c := &courses[j]
			c.Lefts, c.Rights = append(c.Lefts, now.value(c.Comparison.Left, c.binding)), append(c.Rights, now.value(c.Comparison.Right, c.binding))
		}
	}
	return courses
}

// redo makes the changes that an event has recorded.
func (x *Execution) redo(e *Event) {
	for _, fact := range e.Adds {
		x.changedFacts[fact] = true
	}
	for _, fact := range e.Deletes {
		x.changedFacts[fact] = false
	}
	for _, change := range e.Changes {
		x.changedValues[change.Fluent] = change.To
	}
}

// courses returns the first of the comparisons by which a goal holds, so far without values.
func (r reader) courses(goal *model.Formula, most int) (found []Course) {
	r.eachReason(goal, nil, false, func(leaf *model.Formula, b binding, negated bool) {
		if c := leaf.Comparison; c != nil && len(found) < most {
			found = append(found, Course{
				Comparison: c, Negated: negated, Left: c.Left.Format(b.fluent), Right: c.Right.Format(b.fluent), binding: slices.Clone(b),
			})
		}
	})
	return found
}
