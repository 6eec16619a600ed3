package forward

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
)

// interval is a time in which a literal holds, less a margin. It never closes if to is undefined.
type interval struct{ from, to number.Value }

// window is a condition of an action on a fact that only timed literals change.
type window struct {
	at   model.Time
	open []interval
}

// earliest returns the first start from some time on at which an action of a duration fits its windows, or undefined.
func earliest(windows []window, from, duration number.Value) number.Value {
	for i := 0; i < len(windows); i++ {
		w, first, last := windows[i], number.Value{}, duration
		if w.at == model.AtEnd {
			first = duration
		}
		if w.at == model.AtStart {
			last = number.Value{}
		}
		fits := func(open interval) bool {
			return !open.to.IsDefined() || from.Add(last).Cmp(open.to) <= 0 && open.from.Sub(first).Add(last).Cmp(open.to) <= 0
		}
		at := slices.IndexFunc(w.open, fits)
		if at < 0 {
			return number.Undefined()
		}
		if opens := w.open[at].from.Sub(first); opens.Cmp(from) > 0 {
			from, i = opens, -1
		}
	}
	return from
}

// withWindows takes out of a task the facts that only timed literals change and that are only ever
// required. A search then need not guess when those literals happen among the other events.
func withWindows(m *budget.Meter, t *timed.Task) (stripped *timed.Task, windows [][]window) {
	isWindow := windowFacts(m, t)
	stripped, windows = new(*t), make([][]window, len(t.Actions))
	stripped.Events = new(*t.Events)
	events := append(budget.Make[task.Action](m, len(t.Events.Actions))[:0], t.Events.Actions...)
	stripped.Events.Actions, stripped.Actions, stripped.Literals = events, slices.Clone(t.Actions), nil
	without := func(facts []task.Fact) []task.Fact {
		m.Spend(2 + len(facts))
		if !slices.ContainsFunc(facts, func(f task.Fact) bool { return isWindow[f] }) {
			return facts
		}
		return slices.DeleteFunc(slices.Clone(facts), func(f task.Fact) bool { return isWindow[f] })
	}
	known := map[timed.Literal][]interval{}
	for i := range stripped.Actions {
		strip := func(c *task.Condition, at model.Time) {
			c.Literals(func(f task.Fact, negated bool) {
				if l := timed.LiteralOf(f, negated); isWindow[f] {
					if _, isKnown := known[l]; !isKnown {
						m.Spend(len(t.Events.Init) + 8*len(t.Literals))
						known[l] = intervalsOf(t, l)
					}
					windows[i] = append(windows[i], window{at, known[l]})
				}
			})
			c.True, c.False = without(c.True), without(c.False)
		}
		a := &stripped.Actions[i]
		strip(&events[a.Start].Pre, model.AtStart)
		strip(&a.OverAll, model.OverAll)
		if a.End != timed.None {
			strip(&events[a.End].Pre, model.AtEnd)
		}
	}
	for _, literals := range t.Literals {
		e := &events[literals.Event]
		if e.Add, e.Del = without(e.Add), without(e.Del); len(e.Add)+len(e.Del)+len(e.Updates) > 0 {
			stripped.Literals = append(stripped.Literals, literals)
		}
	}
	return stripped, windows
}

func windowFacts(m *budget.Meter, t *timed.Task) []bool {
	isWindow := make([]bool, len(t.Events.Atoms))
	for _, literals := range t.Literals {
		timed.EachEffect(&t.Events.Actions[literals.Event], func(f task.Fact, _ bool, _ *task.Condition) { isWindow[f] = true })
	}
	exclude := func(f task.Fact, _ bool) { isWindow[f] = false }
	excludeOptions := func(c *task.Condition) { (&task.Condition{Any: c.Any}).Literals(exclude) }
	t.Events.Goal.Literals(exclude)
	for _, stratum := range t.Events.Strata {
		for i := range stratum {
			stratum[i].Body.Literals(exclude)
		}
	}
	for i := range t.Actions {
		m.Spend(64)
		excludeOptions(&t.Actions[i].OverAll)
		for _, index := range []int{t.Actions[i].Start, t.Actions[i].End} {
			if index == timed.None {
				continue
			}
			event := &t.Events.Actions[index]
			timed.EachEffect(event, func(f task.Fact, _ bool, _ *task.Condition) { isWindow[f] = false })
			timed.EachCondition(event, func(c *task.Condition) {
				excludeOptions(c)
				if c != &event.Pre {
					c.Literals(exclude)
				}
			})
		}
	}
	return isWindow
}

func intervalsOf(t *timed.Task, l timed.Literal) (open []interval) {
	holds := slices.Contains(t.Events.Init, l.Fact()) != l.Negated()
	if holds {
		open = append(open, interval{to: number.Undefined()})
	}
	for _, literals := range t.Literals {
		timed.EachEffect(&t.Events.Actions[literals.Event], func(f task.Fact, deletes bool, _ *task.Condition) {
			switch given := timed.LiteralOf(f, deletes); {
			case given == l && !holds:
				holds, open = true, append(open, interval{literals.Time.Add(schedule.Separation), number.Undefined()})
			case given == l.Not() && holds:
				holds, open[len(open)-1].to = false, literals.Time.Sub(schedule.Separation)
			}
		})
	}
	return open
}
