package encode

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
)

// regression says before an event what will hold after it.
type regression struct {
	task     *timed.Task
	subjects *timed.Subjects
	event    *task.Action
}

// condition reports false where that takes more than replacing facts by true and false.
func (r regression) condition(c *task.Condition) (before task.Condition, isKnown bool) {
	isKnown, isPossible := true, true
	keep := func(facts []task.Fact, negated bool) (kept []task.Fact) {
		for _, f := range facts {
			effect := effectOn(r.event, f)
			if !r.subjects.IsBasic(f) && r.changes(f) {
				effect = depends
			}
			isKnown, isPossible = isKnown && effect != depends, isPossible && !effect.makes(timed.LiteralOf(f, !negated))
			if effect == leaves {
				kept = append(kept, f)
			}
		}
		return kept
	}
	before.True, before.False = keep(c.True, false), keep(c.False, true)
	for _, options := range c.Any {
		regressed := make([]task.Condition, len(options))
		for i := range options {
			option, isOptionKnown := r.condition(&options[i])
			regressed[i], isKnown = option, isKnown && isOptionKnown
		}
		if !slices.ContainsFunc(regressed, func(option task.Condition) bool { return option.IsEmpty() }) {
			before.Any = append(before.Any, regressed)
		}
	}
	if !isPossible {
		return task.Never(), isKnown
	}
	return before, isKnown
}

// changes reports whether a derived fact or a comparison may differ after the event. One that reads ?duration may.
func (r regression) changes(f task.Fact) (changes bool) {
	r.subjects.Support(&task.Condition{True: []task.Fact{f}}, func(read timed.Subject) {
		changes = changes || r.task.Duration != timed.None && read == r.subjects.Of(r.task.Duration)
		r.subjects.Changes(r.event, func(changed timed.Subject) { changes = changes || changed == read })
	})
	return changes
}

// expression reports false if a value that it reads changes under a condition. duration may be nil.
func (r regression) expression(e, duration *task.Expr) (before *task.Expr, isKnown bool) {
	isKnown = true
	before = e.Substitute(func(x task.Fluent) *task.Expr {
		if x == r.task.Duration && duration != nil {
			return duration
		}
		value := task.ReadOf(x)
		for _, u := range r.event.Updates {
			switch {
			case u.Fluent != x:
			case u.If != nil:
				isKnown = false
			case u.Assign:
				value = u.Value
			default:
				value = task.Combine(task.Add, value, u.Value)
			}
		}
		return value
	})
	return before, isKnown && !before.IsUndefined()
}

// join returns the one action that does what a durative action does if nothing else happens meanwhile.
// It reports false where there is no simple one.
func join(t *timed.Task, subjects *timed.Subjects, a *timed.Action) (whole task.Action, isKnown bool) {
	start, end := &t.Events.Actions[a.Start], &t.Events.Actions[a.End]
	r := regression{t, subjects, start}
	isKnown = !a.ReadsDuration || a.Fixed() != nil
	before := func(c *task.Condition) task.Condition {
		regressed, isRegressed := r.condition(c)
		isKnown = isKnown && isRegressed
		return regressed
	}
	whole = task.Action{Schema: start.Schema, Args: start.Args, When: slices.Clip(start.When), Updates: slices.Clip(start.Updates)}
	whole.Pre = start.Pre.And(before(&a.OverAll))
	whole.Pre = whole.Pre.And(before(&end.Pre))
	whole.Add, whole.Del = slices.Clip(end.Add), slices.Concat(start.Del, end.Del)
	// Within one action an add wins, but here a delete at the end must.
	timed.EachEffect(start, func(f task.Fact, deletes bool, under *task.Condition) {
		switch later := effectOn(end, f); {
		case deletes:
		case later == depends || later == clears && under != nil:
			isKnown = false
		case later == leaves && under == nil:
			whole.Add = append(whole.Add, f)
		}
	})
	for _, e := range end.When {
		whole.When = append(whole.When, task.Effect{If: before(&e.If), Add: e.Add, Del: e.Del})
	}
	for _, u := range end.Updates {
		value, isRegressed := r.expression(u.Value, a.Fixed())
		conflicts := slices.ContainsFunc(start.Updates, func(first task.Update) bool { return first.Fluent == u.Fluent && (first.Assign || u.Assign) })
		isKnown, u.Value = isKnown && isRegressed && !conflicts, value
		if u.If != nil {
			u.If = new(before(u.If))
		}
		whole.Updates = append(whole.Updates, u)
	}
	return whole, isKnown
}
