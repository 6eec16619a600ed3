package encode

import (
	"slices"
	"strconv"
	"unsafe"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

type builder struct {
	Encoding
	m        *budget.Meter
	role     timeline.Role
	subjects *timed.Subjects
	guards   *Guards
	// idle gives the literal that says that an action does not run, or none if it never does between moves.
	idle []timed.Literal
	// watchers lists for each literal the actions with idle that need it over all.
	watchers   budget.Index
	predicates map[string]int32
}

const none timed.Literal = -1

func newBuilder(m *budget.Meter, t *timed.Task, role timeline.Role) *builder {
	events := t.Events
	b := &builder{m: m, role: role, subjects: t.Subjects(), idle: slices.Repeat([]timed.Literal{none}, len(t.Actions)), predicates: map[string]int32{}}
	names := *events.Names
	names.Predicates, names.Functions = slices.Clip(names.Predicates), slices.Clip(names.Functions)
	b.Of, b.Task = t, &task.Task{Names: &names, Atoms: slices.Clip(events.Atoms), Init: events.Init, Strata: events.Strata, Declared: events.Declared}
	if n := events.Numbers; n != nil {
		b.Numbers = &task.Numbers{Fluents: slices.Clip(n.Fluents), Init: slices.Clip(n.Init), Comparisons: slices.Clip(n.Comparisons)}
	}
	b.Goal = events.Goal.And(task.Condition{})
	b.Actions = budget.Make[task.Action](m, len(t.Actions))[:0]
	return b
}

func (b *builder) newFact(predicate string, args []int32) task.Fact {
	index, known := b.predicates[predicate]
	if !known {
		index, b.Names.Predicates = int32(len(b.Names.Predicates)), append(b.Names.Predicates, predicate)
		b.predicates[predicate] = index
	}
	b.m.Reserve(64)
	b.Atoms = append(b.Atoms, task.Atom{Predicate: index, Args: args})
	return task.Fact(len(b.Atoms) - 1)
}

// factAbout returns a new fact such as (running move robot hall lab).
func (b *builder) factAbout(word string, a *timed.Action) task.Fact {
	start := &b.Of.Events.Actions[a.Start]
	return b.newFact(word+" "+b.Names.Schemas[start.Schema], start.Args)
}

// indexWatchers must be called once idle is complete.
func (b *builder) indexWatchers() {
	b.watchers = budget.NewIndex(b.m, 2*len(b.Of.Events.Atoms), func(add func(literal, action int32)) {
		for i, guards := range b.guards.Of {
			for _, guard := range guards {
				if b.idle[i] != none {
					add(int32(guard.Literal), int32(i))
				}
			}
		}
	})
}

// require adds a literal to a condition whose lists are its own or have no room to spare.
func require(c *task.Condition, l timed.Literal) {
	if l.Negated() {
		c.False = append(c.False, l.Fact())
	} else {
		c.True = append(c.True, l.Fact())
	}
}

func conditionOf(l timed.Literal) (c task.Condition) {
	require(&c, l)
	return c
}

// event returns a copy of an event that can be added to.
func (b *builder) event(index int) task.Action {
	e := b.Of.Events.Actions[index]
	e.Pre, e.Add, e.Del, e.Updates = e.Pre.And(task.Condition{}), slices.Clip(e.Add), slices.Clip(e.Del), slices.Clip(e.Updates)
	return e
}

// protect requires that no action runs whose guard an event would break. If the
// event is an end, ending is its action, and otherwise timed.None.
func (b *builder) protect(pre *task.Condition, event *task.Action, ending int) {
	timed.EachEffect(event, func(f task.Fact, deletes bool, under *task.Condition) {
		broken := timed.LiteralOf(f, !deletes)
		watchers := b.watchers.Of(int32(broken))
		if len(watchers) == 0 {
			return
		}
		if deletes && (slices.Contains(event.Add, f) || slices.ContainsFunc(event.When, func(e task.Effect) bool { return slices.Contains(e.Add, f) })) {
			return
		}
		b.m.Spend(4 * len(watchers))
		b.m.Reserve(8 * len(watchers))
		idle := pre
		if under != nil {
			idle = &task.Condition{}
		}
		for _, a := range watchers {
			isEarly := func(g Guard) bool { return g.Literal == broken && g.Early }
			if ending == timed.None || int(a) != ending && !slices.ContainsFunc(b.guards.Of[a], isEarly) {
				require(idle, b.idle[a])
			}
		}
		if under != nil && !idle.IsEmpty() {
			pre.Any = append(pre.Any, []task.Condition{under.Negated(), *idle})
		}
	})
}

// guardedStart returns a start that requires its guards, other than late ones. It reports false if it breaks one itself.
func (b *builder) guardedStart(i int) (start task.Action, possible bool) {
	start = b.event(b.Of.Actions[i].Start)
	b.protect(&start.Pre, &start, timed.None)
	for _, guard := range b.guards.Of[i] {
		switch effect := effectOn(&start, guard.Fact()); {
		case effect.makes(guard.Not()):
			return start, false
		case effect == leaves && !guard.Late:
			require(&start.Pre, guard.Literal)
		}
	}
	return start, true
}

func (b *builder) emit(action task.Action, part Part, index int) {
	b.m.Spend(64 + 2*(len(action.Pre.True)+len(action.Pre.False)))
	b.m.Reserve(int(unsafe.Sizeof(action)) + 64 + 4*(len(action.Pre.True)+len(action.Pre.False)))
	b.Actions, b.Moves = append(b.Actions, action), append(b.Moves, Move{part, index})
}

// emitWith emits an event with more literals as its condition and as its effects.
func (b *builder) emitWith(event task.Action, part Part, index int, needs []timed.Literal, effects ...timed.Literal) {
	event.Pre = event.Pre.And(task.Condition{})
	for _, l := range needs {
		require(&event.Pre, l)
	}
	for _, l := range effects {
		if l.Negated() {
			event.Del = append(slices.Clip(event.Del), l.Fact())
		} else {
			event.Add = append(slices.Clip(event.Add), l.Fact())
		}
	}
	b.emit(event, part, index)
}

func (b *builder) emitPlain(i int) {
	event := b.event(b.Of.Actions[i].Start)
	b.protect(&event.Pre, &event, timed.None)
	b.emit(event, Whole, i)
}

// emitLiterals chains the timed literals. A kept goal waits for the last.
func (b *builder) emitLiterals() {
	var stage timed.Literal
	for i, literals := range b.Of.Literals {
		if i == 0 {
			first := b.newFact("before timed literals", nil)
			// Excuses stay last.
			stage, b.Init = timed.LiteralOf(first, false), append([]task.Fact{first}, b.Init...)
		}
		event, next := b.event(literals.Event), timed.LiteralOf(b.newFact("after timed literals "+strconv.Itoa(i+1), nil), false)
		b.protect(&event.Pre, &event, timed.None)
		b.emitWith(event, Literals, i, []timed.Literal{stage}, stage.Not(), next)
		stage = next
		if i == len(b.Of.Literals)-1 && b.role == timeline.Kept {
			require(&b.Goal, stage)
		}
	}
}

// demand makes the goal say that an action has ended, or for a flaw that it has or a condition holds.
func (b *builder) demand(i int, whileRunning *task.Condition) {
	if b.role == timeline.Kept {
		require(&b.Goal, b.idle[i])
	} else if !whileRunning.IsEmpty() {
		b.Goal.Any = append(b.Goal.Any, []task.Condition{conditionOf(b.idle[i]), *whileRunning})
	}
}
