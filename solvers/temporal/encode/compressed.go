package encode

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Compressed returns a task in which a durative action is one step, unless split says otherwise or its
// events cannot be joined. No action overlaps itself, and guards hold throughout. So the task may
// lack plans that there are, and proves nothing. split may be nil.
func Compressed(m *budget.Meter, t *timed.Task, role timeline.Role, split []bool) *Encoding {
	b := newBuilder(m, t, role)
	b.guards = plainGuards(m, t, b.subjects)
	wholes, isWhole := budget.Make[task.Action](m, len(t.Actions)), make([]bool, len(t.Actions))
	for i := range t.Actions {
		a := &t.Actions[i]
		m.Spend(128)
		if !a.IsDurative || !mayLast(a) {
			continue
		}
		if a.End != timed.None && (split == nil || !split[i]) {
			wholes[i], isWhole[i] = join(t, b.subjects, a)
		}
		if !isWhole[i] && !a.ReadsDuration {
			b.idle[i] = timed.LiteralOf(b.factAbout("running", a), true)
		}
	}
	b.indexWatchers()
	for i := range t.Actions {
		switch a := &t.Actions[i]; {
		case !a.IsDurative:
			b.emitPlain(i)
		case isWhole[i]:
			b.protect(&wholes[i].Pre, &t.Events.Actions[a.Start], timed.None)
			b.protect(&wholes[i].Pre, &t.Events.Actions[a.End], i)
			b.emit(wholes[i], Whole, i)
		case b.idle[i] != none:
			b.emitSplit(i)
		}
	}
	b.emitLiterals()
	return &b.Encoding
}

// mayLast reports false for an action whose duration cannot be above 0.
func mayLast(a *timed.Action) bool {
	return !slices.ContainsFunc(a.Bounds, func(b timed.Bound) bool {
		return b.At == model.AtStart && b.Relation <= model.Equal && b.Value.Operator == task.Constant && b.Value.Value.Sign() <= 0
	})
}

func (b *builder) emitSplit(i int) {
	a, idle := &b.Of.Actions[i], b.idle[i]
	start, possible := b.guardedStart(i)
	if !possible {
		return
	}
	if before, isKnown := (regression{b.Of, b.subjects, &b.Of.Events.Actions[a.Start]}).condition(&b.guards.Rest[i]); isKnown {
		start.Pre = start.Pre.And(before)
	}
	b.emitWith(start, Start, i, []timed.Literal{idle}, idle.Not())
	b.demand(i, &b.guards.Rest[i])
	if a.End != timed.None {
		end := b.event(a.End)
		b.protect(&end.Pre, &end, i)
		end.Pre = end.Pre.And(a.OverAll)
		b.emitWith(end, End, i, []timed.Literal{idle.Not()}, idle)
	}
}

// Envelopes tells the actions that are of use while they run: those whose start gives what some condition
// wants and whose end takes it back, and for a flaw those whose start helps the goal itself.
func Envelopes(m *budget.Meter, t *timed.Task, role timeline.Role) []bool {
	wanted, forGoal := timed.NewWants(t.Events), timed.NewWants(t.Events)
	if role == timeline.Flaw {
		forGoal.Condition(&t.Events.Goal, false)
	}
	for i := range t.Actions {
		m.Spend(32)
		wanted.Action(&t.Actions[i])
	}
	envelopes := make([]bool, len(t.Actions))
	for i := range t.Actions {
		a := &t.Actions[i]
		m.Spend(32)
		if !a.IsDurative {
			continue
		}
		start := &t.Events.Actions[a.Start]
		envelopes[i] = slices.ContainsFunc(start.Updates, func(u task.Update) bool { return forGoal.Fluent(u.Fluent) })
		timed.EachEffect(start, func(f task.Fact, deletes bool, _ *task.Condition) {
			given := timed.LiteralOf(f, deletes)
			takenBack := a.End != timed.None && wanted.Literal(given) && effectOn(&t.Events.Actions[a.End], f).mayBreak(given)
			envelopes[i] = envelopes[i] || takenBack || forGoal.Literal(given)
		})
	}
	return envelopes
}

func (e effect) mayBreak(l timed.Literal) bool { return e == depends || e.makes(l.Not()) }
