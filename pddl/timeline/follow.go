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
	courses := reader{end, nil}.comparisons(nil, m.problem.Goal, nil, false, most)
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

// comparisons appends those by which a condition holds.
func (r reader) comparisons(found []Course, f *model.Formula, b binding, negated bool, most int) []Course {
	switch {
	case len(found) == most, f.Connective == model.Atomic:
	case f.Connective == model.Compare:
		c := f.Comparison
		found = append(found, Course{
			Comparison: c, Negated: negated, Left: c.Left.Format(b.fluent), Right: c.Right.Format(b.fluent), binding: slices.Clone(b),
		})
	default:
		all := needsAll(f, negated)
		r.eachPart(f, b, negated, func(part *model.Formula, inner binding, negated bool) bool {
			if !all && !r.holds(part, inner, negated) {
				return true
			}
			found = r.comparisons(found, part, inner, negated, most)
			return all
		})
	}
	return found
}
