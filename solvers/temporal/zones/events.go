package zones

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/packed"
)

// The constructs for which a search may leave out plans.
const (
	FreeDurations = "durations that are free to choose and are read as ?duration"
	LateBounds    = "actions that overlap themselves and have their duration bounded at the end"
)

// NoDuration is the construct for which a search may add plans.
const NoDuration = "actions of duration 0"

func (s *search) expand(n *node) {
	s.m.Expansions++
	s.m.Spend(len(s.before.Facts) + 4*len(s.task.Actions))
	packed.Load(s.before.Facts, n.key)
	copy(s.before.Values, n.values)
	if n.phase != pastEnds {
		for i := range n.runs {
			s.end(n, i)
		}
	}
	if n.stage < len(s.task.Literals) {
		s.literals(n)
	}
	for i := range s.task.Actions {
		switch a := &s.task.Actions[i]; {
		case a.ReadsDuration:
			s.startReader(n, i)
		case !s.task.Events.Actions[a.Start].Pre.Holds(s.before.Facts):
		case a.IsDurative:
			s.start(n, run{action: int32(i), duration: number.Undefined()}, a.Evaluate(model.AtStart, s.before.Values))
		default:
			st, by := n.state, move{kind: timeline.Plain, run: run{action: int32(i)}}
			st.runs = slices.Clone(st.runs)
			if s.fire(&st, by, a.Start) {
				s.arrive(n, by, st)
			}
		}
	}
}

// fire puts the situation after an event in s.after. It reports false if the event cannot happen, or
// would break a guard of st.runs that the order of an instant's events never needs to break.
func (s *search) fire(st *state, by move, index int) bool {
	event, readsDuration := &s.task.Events.Actions[index], false
	s.m.Spend(60 + len(s.after.Facts)/16 + 4*len(s.after.Values) + 8*len(st.runs) + 16*len(s.task.Events.Strata)*len(s.after.Facts))
	packed.Copy(s.after, s.before)
	var bounds []*task.Expr
	if by.kind == timeline.Start || by.kind == timeline.End {
		a := &s.task.Actions[by.run.action]
		if readsDuration = a.ReadsDuration; readsDuration {
			s.task.SetDuration(s.after, by.run.duration)
		}
		if s.Exact && by.kind == timeline.Start {
			bounds = a.BoundsAt(model.AtStart)
		} else if s.Exact {
			bounds = a.BoundsAt(model.AtEnd)
		}
	}
	if !event.Pre.Holds(s.after.Facts) {
		return false
	}
	if s.Exact {
		uses := s.subjects.Footprint(event, bounds, s.after.Facts)
		s.m.Spend(64 * len(uses))
		if uses.Interferes(st.instant) {
			return false
		}
		st.instant, st.phase = st.instant.Union(uses), pastEnds
		if by.kind == timeline.End {
			st.phase = onlyEnds
		}
	}
	s.task.Events.Step(s.after, index)
	if readsDuration {
		s.task.SetDuration(s.after, number.Int(1))
	}
	return !slices.ContainsFunc(st.runs, func(r run) bool { return s.breaksGuard(by, r.action) })
}

func (s *search) breaksGuard(by move, action int32) bool {
	for _, guard := range s.guards.Of[action] {
		isExcused := by.kind == timeline.End && (guard.Early || by.run.action == action)
		if !isExcused && guard.Holds(s.before.Facts) && !guard.Holds(s.after.Facts) {
			return true
		}
	}
	return false
}

func (s *search) literals(n *node) {
	st, by := n.state, move{kind: timeline.Literals}
	if !s.AnyDurations {
		st.zone = st.zone.clone()
		if !st.zone.constrain(0, timeClock, s.spanOf(&st, timeClock).least) {
			return
		}
		if st.stage == len(s.task.Literals)-1 {
			st.zone = st.zone.without(timeClock)
		}
	}
	st.runs, st.stage = slices.Clone(st.runs), st.stage+1
	if s.fire(&st, by, s.task.Literals[n.stage].Event) {
		s.arrive(n, by, st)
	}
}

func (s *search) start(n *node, r run, bounds []timeline.Bound) {
	a := &s.task.Actions[r.action]
	r.span = s.scale.span(bounds...)
	switch {
	case s.AnyDurations:
		r.span = anyTime
	case r.isEmpty():
		return
	case r.most == atMostZero:
		// Tools differ on whether an action of duration 0 can run, so no proof may rest on that.
		r.span, s.Doubted = anyTime, NoDuration
	default:
		r.least = min(r.least, belowZero)
	}
	st, by := n.state, move{kind: timeline.Start, run: r}
	if !s.fire(&st, by, a.Start) {
		return
	}
	for _, guard := range s.guards.Of[r.action] {
		if !guard.Late && !guard.Holds(s.after.Facts) {
			return
		}
	}
	copies, youngest := 0, 0
	for i := range st.runs {
		if st.runs[i].isLike(&r) {
			copies, youngest = copies+1, i
		}
	}
	if copies >= s.Copies && !s.endsInOrder(a) {
		s.Skipped = LateBounds
		return
	}
	if r.crowded = copies >= s.Copies; r.crowded {
		s.forget(&st, youngest)
	}
	st.runs = append(slices.Clip(st.runs), r)
	if !s.AnyDurations {
		st.zone = st.zone.withClock()
	}
	s.arrive(n, by, st)
}

// endsInOrder reports whether like copies of an action can be taken to end in the order of their starts.
func (s *search) endsInOrder(a *timed.Action) bool {
	return s.AnyDurations || !slices.ContainsFunc(a.Bounds, func(b timed.Bound) bool { return b.At == model.AtEnd })
}

func (s *search) end(n *node, i int) {
	r := n.runs[i]
	a, by := &s.task.Actions[r.action], move{kind: timeline.End, run: r}
	for _, older := range n.runs[:i] {
		if older.isLike(&r) {
			by.nth++
		}
	}
	if a.End == timed.None || by.nth > 0 && s.endsInOrder(a) {
		return
	}
	if r.crowded {
		for _, remain := range []bool{false, true} {
			st := n.state
			st.runs = slices.Clone(st.runs)
			st.runs[i].crowded = remain
			if s.fire(&st, by, a.End) {
				s.arrive(n, by, st)
			}
		}
		return
	}
	st := n.state
	if !s.AnyDurations {
		clock, late := st.clockOf(i), s.scale.span(a.Evaluate(model.AtEnd, s.before.Values)...)
		if !st.zone.admits(0, clock, r.least) {
			return
		}
		if st.zone = st.zone.clone(); !st.zone.constrain(0, clock, min(r.least, late.least)) || !st.zone.constrain(clock, 0, late.most) {
			return
		}
	}
	s.forget(&st, i)
	if s.fire(&st, by, a.End) {
		s.arrive(n, by, st)
	}
}

func (st *state) clockOf(run int) int { return st.zone.size - len(st.runs) + run }

// forget takes a run and its clock out of a state, which then has lists of its own.
func (s *search) forget(st *state, run int) {
	if !s.AnyDurations {
		st.zone = st.zone.without(st.clockOf(run))
	}
	st.runs = slices.Delete(slices.Clone(st.runs), run, run+1)
}

// spanOf returns the values of a clock at which its next event can happen.
func (s *search) spanOf(st *state, clock int) span {
	if run := clock - st.clockOf(0); run >= 0 {
		return st.runs[run].span
	}
	return s.scale.span(timeline.Bound{Relation: model.Equal, Value: s.task.Literals[st.stage].Time})
}
