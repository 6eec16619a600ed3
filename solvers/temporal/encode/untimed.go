package encode

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Counting is how the running copies of an action are counted. Each way is sound.
type Counting uint8

// The ways to count.
const (
	// Once guesses that the action never overlaps itself. A start that shows the guess wrong reaches the goal.
	Once Counting = iota
	// Roughly tells apart none, one and several.
	Roughly
	// Exactly uses a fluent.
	Exactly
)

// HasLock reports whether an action's start takes away something that it requires, so that it may well not overlap itself.
func HasLock(t *timed.Task, a *timed.Action) bool {
	start := &t.Events.Actions[a.Start]
	return slices.ContainsFunc(start.Pre.True, func(f task.Fact) bool { return effectOn(start, f) == clears }) ||
		slices.ContainsFunc(start.Pre.False, func(f task.Fact) bool { return effectOn(start, f) == sets })
}

type untimed struct {
	*builder
	counting []Counting
	// overlap is the fact that a wrong guess sets.
	overlap timed.Literal
	// byStarts and byEnds count, for each subject, the actions whose start or end may change it.
	byStarts, byEnds []int32
}

// Untimed returns a task that has a plan if the timed task has one with any durations at all,
// and with its timed literals at any times in their order. No action may read ?duration.
func Untimed(m *budget.Meter, t *timed.Task, role timeline.Role, guards *Guards, counting []Counting) *Encoding {
	u := &untimed{builder: newBuilder(m, t, role), counting: counting, overlap: none}
	u.guards = guards
	u.byStarts, u.byEnds = budget.Make[int32](m, u.subjects.Count()), budget.Make[int32](m, u.subjects.Count())
	for i := range t.Actions {
		a := &t.Actions[i]
		if a.ReadsDuration {
			panic("encode: an action reads its duration, which the relaxation does not keep")
		}
		if a.Schema == timed.None {
			// What it changes stands for a value that any event may change, or that changes just after one.
			u.subjects.Changes(&t.Events.Actions[a.Start], func(s timed.Subject) { u.byStarts[s], u.byEnds[s] = u.byStarts[s]+1, u.byEnds[s]+1 })
		}
		if !a.IsDurative {
			continue
		}
		u.idle[i] = timed.LiteralOf(u.factAbout("running", a), true)
		if counting[i] == Exactly {
			u.idle[i] = u.addCounter(a, u.idle[i].Fact())
		}
		u.subjects.Changes(&t.Events.Actions[a.Start], func(s timed.Subject) { u.byStarts[s]++ })
		if a.End != timed.None {
			u.subjects.Changes(&t.Events.Actions[a.End], func(s timed.Subject) { u.byEnds[s]++ })
		}
	}
	u.indexWatchers()
	for i := range t.Actions {
		if t.Actions[i].IsDurative {
			u.emitDurative(i)
		} else {
			u.emitPlain(i)
		}
	}
	u.emitLiterals()
	if u.overlap != none {
		u.Goal = task.Condition{Any: [][]task.Condition{{u.Goal, conditionOf(u.overlap)}}}
	}
	return &u.Encoding
}

// addCounter makes a fact say that a new fluent is at least 1, and returns the literal for its being 0.
func (u *untimed) addCounter(a *timed.Action, running task.Fact) (idle timed.Literal) {
	if u.Numbers == nil {
		u.Numbers = &task.Numbers{}
	}
	n, name := u.Numbers, "copies of "+u.Names.Schemas[u.Of.Events.Actions[a.Start].Schema]
	if !slices.Contains(u.Names.Functions, name) {
		u.Names.Functions = append(u.Names.Functions, name)
	}
	count, isIdle := task.ReadOf(task.Fluent(len(n.Fluents))), u.factAbout("idle", a)
	n.Fluents = append(n.Fluents, task.Atom{Predicate: int32(slices.Index(u.Names.Functions, name)), Args: u.Of.Arguments(a)})
	n.Init = append(n.Init, number.Value{})
	n.Comparisons = append(n.Comparisons,
		task.Comparison{Fact: running, Comparator: task.AtLeast, Left: count, Right: task.ConstantOf(number.Int(1))},
		task.Comparison{Fact: isIdle, Comparator: task.AtMost, Left: count, Right: task.ConstantOf(number.Value{})})
	return timed.LiteralOf(isIdle, false)
}

func (u *untimed) emitDurative(i int) {
	a := &u.Of.Actions[i]
	start, possible := u.guardedStart(i)
	if !possible {
		return
	}
	if rest := &u.guards.Rest[i]; u.isUnchanged(rest, u.byStarts, nil) {
		start.Pre = start.Pre.And(*rest)
	}
	var ends []task.Action
	if a.End != timed.None {
		ends = append(ends, u.guardedEnd(i))
	}
	u.demand(i, u.unprotected(i))
	idle := u.idle[i]
	switch running := idle.Not(); u.counting[i] {
	case Once:
		if u.overlap == none {
			u.overlap = timed.LiteralOf(u.newFact("an action overlaps itself", nil), false)
		}
		u.emitWith(start, Start, i, []timed.Literal{idle}, running)
		u.emitWith(task.Action{Schema: start.Schema, Args: start.Args, Pre: start.Pre}, Again, i, []timed.Literal{running}, u.overlap)
		for _, end := range ends {
			u.emitWith(end, End, i, []timed.Literal{running}, idle)
		}
	case Roughly:
		several := timed.LiteralOf(u.factAbout("overlapping", a), false)
		u.emitWith(start, Start, i, []timed.Literal{idle}, running)
		u.emitWith(start, Again, i, []timed.Literal{running}, several)
		for _, end := range ends {
			u.emitWith(end, End, i, []timed.Literal{running, several.Not()}, idle)
			u.emitWith(end, End, i, []timed.Literal{running, several}, several.Not())
			u.emitWith(end, End, i, []timed.Literal{running, several})
		}
	case Exactly:
		counted := func(event task.Action, change int64) task.Action {
			event.Updates = append(event.Updates, task.Update{Fluent: u.ComparisonOf(idle.Fact()).Left.Fluent, Value: task.ConstantOf(number.Int(change))})
			return event
		}
		u.emit(counted(start, 1), Start, i)
		for _, end := range ends {
			// The comparison for "at least 1" comes just before that for 0.
			u.emitWith(counted(end, -1), End, i, []timed.Literal{timed.LiteralOf(idle.Fact()-1, false)})
		}
	}
}

// guardedEnd returns an end that also requires the action's condition over all, which held just before the end's
// instant. It leaves out the parts that another end of the same instant may have broken first.
func (u *untimed) guardedEnd(i int) task.Action {
	end := u.event(u.Of.Actions[i].End)
	u.protect(&end.Pre, &end, i)
	var own *task.Action
	if u.counting[i] == Once {
		own = &u.Of.Events.Actions[u.Of.Actions[i].End]
	}
	for _, guard := range u.guards.Of[i] {
		if guard.Late && !guard.Early && (own != nil || effectOn(&end, guard.Fact()) == leaves) {
			require(&end.Pre, guard.Literal)
		}
	}
	if rest := &u.guards.Rest[i]; u.isUnchanged(rest, u.byEnds, own) {
		end.Pre = end.Pre.And(*rest)
	}
	return end
}

// isUnchanged reports whether none of the counted events can change a condition, but for one that may be nil.
func (u *untimed) isUnchanged(c *task.Condition, changers []int32, except *task.Action) bool {
	isUnchanged := true
	u.subjects.Support(c, func(s timed.Subject) {
		u.m.Spend(8)
		count := changers[s]
		if except != nil && count > 0 {
			u.subjects.Changes(except, func(changed timed.Subject) {
				if changed == s {
					count--
				}
			})
		}
		isUnchanged = isUnchanged && count == 0
	})
	return isUnchanged
}

// unprotected returns the part of an action's condition over all that may fail while it runs in the encoding.
func (u *untimed) unprotected(i int) *task.Condition {
	c, end := u.guards.Rest[i].And(task.Condition{}), u.Of.Actions[i].End
	for _, guard := range u.guards.Of[i] {
		breaksItself := u.counting[i] != Once && end != timed.None && effectOn(&u.Of.Events.Actions[end], guard.Fact()) != leaves
		if guard.Late || guard.Early || breaksItself {
			require(&c, guard.Literal)
		}
	}
	return &c
}
