package timed

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Literal numbers a fact and its negation: 2f and 2f+1.
type Literal int32

// LiteralOf returns a fact or its negation.
func LiteralOf(f task.Fact, negated bool) Literal {
	if negated {
		return Literal(2*f + 1)
	}
	return Literal(2 * f)
}

// Fact returns the literal's fact.
func (l Literal) Fact() task.Fact { return task.Fact(l / 2) }

// Negated reports whether the literal is a negation.
func (l Literal) Negated() bool { return l%2 == 1 }

// Not returns the opposite literal.
func (l Literal) Not() Literal { return l ^ 1 }

// Holds evaluates the literal in a state.
func (l Literal) Holds(s task.State) bool { return s[l.Fact()] != l.Negated() }

// Wants finds the literals and the fluents that can help to meet some conditions.
type Wants struct {
	events *task.Task
	rules  map[task.Fact][]*task.Condition
	// marks holds the literals, and after them the fluents. found lists the marks in the order in which they were set.
	marks []bool
	found []int32
}

// NewWants starts with nothing wanted.
func NewWants(events *task.Task) *Wants {
	w := &Wants{events: events, rules: events.Rules(), marks: make([]bool, 2*len(events.Atoms))}
	if events.Numbers != nil {
		w.marks = append(w.marks, make([]bool, len(events.Numbers.Fluents))...)
	}
	return w
}

// Literal reports whether a literal is wanted.
func (w *Wants) Literal(l Literal) bool { return w.marks[l] }

// Fluent reports whether a fluent is read.
func (w *Wants) Fluent(x task.Fluent) bool { return w.marks[w.markOf(x)] }

func (w *Wants) markOf(x task.Fluent) int32 { return int32(2*len(w.events.Atoms)) + int32(x) }

func (w *Wants) mark(at int32) (isNew bool) {
	if isNew = !w.marks[at]; isNew {
		w.marks[at], w.found = true, append(w.found, at)
	}
	return isNew
}

func (w *Wants) read(x task.Fluent) { w.mark(w.markOf(x)) }

// Condition wants a condition to hold, or to fail.
func (w *Wants) Condition(c *task.Condition, fails bool) {
	c.Literals(func(f task.Fact, negated bool) {
		if !w.mark(int32(LiteralOf(f, negated != fails))) {
			return
		}
		for _, body := range w.rules[f] {
			w.Condition(body, negated != fails)
		}
		if comparison := w.events.ComparisonOf(f); comparison != nil {
			comparison.Fluents(w.read)
		}
	})
}

// Action wants all that an action reads.
func (w *Wants) Action(a *Action) {
	w.Condition(&a.OverAll, false)
	for _, b := range a.Bounds {
		b.Value.Fluents(w.read)
	}
	for _, index := range [...]int{a.Start, a.End} {
		if index == None {
			continue
		}
		event := &w.events.Actions[index]
		EachCondition(event, func(c *task.Condition) {
			w.Condition(c, false)
			if c != &event.Pre {
				w.Condition(c, true)
			}
		})
		for _, u := range event.Updates {
			u.Value.Fluents(w.read)
		}
	}
}

// Relevant returns the task without the actions that cannot help to reach the goal. If
// all must end, those that never can are left out too. It takes time linear in the task.
func (t *Task) Relevant(mustEnd bool) *Task {
	w := NewWants(t.Events)
	// first and next chain the actions that give each mark, from 1.
	type link struct{ action, next int32 }
	first, links := make([]int32, len(w.marks)), make([]link, 1, 4*len(t.Actions)+1)
	for i := range t.Actions {
		a := &t.Actions[i]
		gives := func(mark int32) { links, first[mark] = append(links, link{int32(i), first[mark]}), int32(len(links)) }
		for _, event := range [...]int{a.Start, a.End} {
			if event == None || mustEnd && a.IsDurative && a.End == None {
				continue
			}
			EachEffect(&t.Events.Actions[event], func(f task.Fact, deletes bool, _ *task.Condition) { gives(int32(LiteralOf(f, deletes))) })
			for _, u := range t.Events.Actions[event].Updates {
				gives(w.markOf(u.Fluent))
			}
		}
	}
	helps := make([]bool, len(t.Actions))
	w.Condition(&t.Events.Goal, false)
	for i := 0; i < len(w.found); i++ {
		for at := first[w.found[i]]; at != 0; at = links[at].next {
			if a := links[at].action; !helps[a] {
				helps[a] = true
				w.Action(&t.Actions[a])
			}
		}
	}
	if !slices.Contains(helps, false) {
		return t
	}
	kept := *t
	kept.Actions = nil
	for i, a := range t.Actions {
		if helps[i] {
			kept.Actions = append(kept.Actions, a)
		}
	}
	return &kept
}
