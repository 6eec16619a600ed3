package forward

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/encode"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/stn"
)

// clock holds the temporal network of the path to one node, and moves it from node to node.
type clock struct {
	m        *budget.Meter
	encoding *encode.Encoding
	role     timeline.Role
	windows  [][]window
	subjects *timed.Subjects
	// footprints caches those of the events, and watched what the actions read over all.
	footprints []timed.Footprint
	watched    [][]timed.Subject

	network stn.Network
	order   schedule.Order[timed.Subject]
	// placed describes each point that is the start of an action with windows.
	placed []placement
	path   []frame
}

type placement struct {
	windows  []window
	duration number.Value
}

// frame is the clock's state at a node of the path.
type frame struct {
	node    *node
	network stn.Mark
	order   int
	// first and last are the points of the node's move.
	first, last stn.Point
	running     []running
	stage       int
}

type running struct {
	action     int
	start, end stn.Point
}

func newClock(m *budget.Meter, e *encode.Encoding, role timeline.Role, windows [][]window, root *node) *clock {
	c := &clock{
		m: m, encoding: e, role: role, windows: windows, subjects: e.Of.Subjects(), path: []frame{{node: root}},
		footprints: budget.Make[timed.Footprint](m, len(e.Of.Events.Actions)), watched: budget.Make[[]timed.Subject](m, len(e.Of.Actions)),
	}
	c.order = schedule.Order[timed.Subject]{Network: &c.network, Gap: schedule.Separation}
	c.network.CanRestore = true
	c.network.Postpone = func(p stn.Point, from number.Value) number.Value {
		return earliest(c.placed[p].windows, from, c.placed[p].duration)
	}
	return c
}

func (c *clock) top() *frame { return &c.path[len(c.path)-1] }

// moveTo loads the path to a node, and reports whether it can be scheduled.
func (c *clock) moveTo(n *node) bool {
	var missing []*node
	for ; int(n.depth) >= len(c.path) || c.path[n.depth].node != n; n = n.parent {
		missing = append(missing, n)
	}
	c.path = c.path[:n.depth+1]
	c.network.Restore(c.top().network)
	c.order.Restore(c.top().order)
	for _, next := range slices.Backward(missing) {
		f := c.step(next)
		if !c.network.Solve(c.m) {
			return false
		}
		f.network, f.order = c.network.Mark(), c.order.Mark()
		c.path = append(c.path, f)
	}
	return true
}

func (c *clock) note(p stn.Point, placed placement) stn.Point {
	c.placed = append(c.placed[:p], placed)
	return p
}

func (c *clock) step(n *node) frame {
	t, move := c.encoding.Of, c.encoding.Moves[n.action]
	f := frame{node: n, running: c.top().running, stage: c.top().stage}
	if move.Part == encode.Literals {
		f.first = c.literals(move.Index)
		f.last, f.stage = f.first, f.stage+1
		return f
	}
	a := &t.Actions[move.Index]
	if move.Part == encode.End {
		at := slices.IndexFunc(f.running, func(r running) bool { return r.action == move.Index })
		f.first, f.last = f.running[at].end, f.running[at].end
		c.end(f.running[at], n.parent.values)
		f.running = slices.Delete(slices.Clone(f.running), at, at+1)
		return f
	}
	bounds := a.Evaluate(model.AtStart, n.parent.values)
	f.first = c.note(c.network.Add(), placement{c.windows[move.Index], shortest(bounds)})
	f.last = f.first
	c.use(a.Start, a, model.AtStart, f.first)
	if !a.IsDurative {
		return f
	}
	r := running{move.Index, f.first, c.note(c.network.Add(), placement{})}
	schedule.Bind(&c.network, r.start, r.end, bounds, schedule.Separation)
	for _, subject := range c.watchedBy(move.Index) {
		c.order.Watch(subject, r.start)
	}
	if move.Part == encode.Whole {
		c.end(r, n.parent.values)
		f.last = r.end
	} else {
		f.running = append(slices.Clip(f.running), r)
	}
	return f
}

func shortest(bounds []timeline.Bound) (duration number.Value) {
	for _, b := range bounds {
		if b.Relation >= model.Equal && b.Value.Cmp(duration) > 0 {
			duration = b.Value
		}
	}
	return duration
}

func (c *clock) literals(index int) stn.Point {
	literals := c.encoding.Of.Literals[index]
	at := c.note(c.network.Fix(literals.Time), placement{})
	c.use(literals.Event, &timed.Action{}, model.AtStart, at)
	return at
}

func (c *clock) end(r running, values []number.Value) {
	a := &c.encoding.Of.Actions[r.action]
	for _, subject := range c.watchedBy(r.action) {
		c.order.Release(subject, r.start, r.end)
	}
	c.use(a.End, a, model.AtEnd, r.end)
	if bounds := a.Evaluate(model.AtEnd, values); len(bounds) > 0 {
		schedule.Bind(&c.network, r.start, r.end, bounds, schedule.Separation)
	}
}

func (c *clock) use(event int, a *timed.Action, at model.Time, p stn.Point) {
	if c.footprints[event] == nil {
		c.footprints[event] = c.subjects.Footprint(&c.encoding.Of.Events.Actions[event], a.BoundsAt(at), nil)
		c.m.Reserve(8 * cap(c.footprints[event]))
	}
	c.m.Spend(40 + 30*len(c.footprints[event]))
	for _, use := range c.footprints[event] {
		c.order.Use(use.Subject, p, use.Access)
	}
}

func (c *clock) watchedBy(action int) []timed.Subject {
	if c.watched[action] == nil {
		c.subjects.Support(&c.encoding.Of.Actions[action].OverAll, func(s timed.Subject) { c.watched[action] = append(c.watched[action], s) })
		c.m.Reserve(4 * cap(c.watched[action]))
	}
	return c.watched[action]
}

// canGoOn adds what is bound to come after the path, and reports whether that can be scheduled too.
func (c *clock) canGoOn() bool {
	f, t := c.top(), c.encoding.Of
	if c.role == timeline.Flaw {
		c.awaitFlaw()
		return c.network.Solve(c.m)
	}
	for _, r := range f.running {
		if t.Actions[r.action].End == timed.None {
			return false
		}
		c.use(t.Actions[r.action].End, &t.Actions[r.action], model.AtEnd, r.end)
		c.order.Restore(f.order)
	}
	for stage := f.stage; stage < len(t.Literals); stage++ {
		c.literals(stage)
		c.order.Restore(f.order)
	}
	return c.network.Solve(c.m)
}

// awaitFlaw keeps the running actions, and the next timed literals, after all events so far.
func (c *clock) awaitFlaw() {
	f, flaw := c.top(), c.note(c.network.Add(), placement{})
	for _, earlier := range c.path[1:] {
		c.network.After(flaw, earlier.last, number.Value{})
	}
	for _, r := range f.running {
		c.network.After(r.end, flaw, schedule.Separation)
	}
	if literals := c.encoding.Of.Literals; f.stage < len(literals) {
		c.network.After(c.note(c.network.Fix(literals[f.stage].Time), placement{}), flaw, schedule.Separation)
	}
}

// sequence returns the path's events in the order of their times, with the timed literals that became windows.
func (c *clock) sequence(whole *timed.Task) schedule.Sequence {
	var plan []int
	var times []number.Value
	for _, f := range c.path[1:] {
		plan = append(plan, int(f.node.action))
		if move := c.encoding.Moves[f.node.action]; move.Part != encode.Literals && whole.Actions[move.Index].Schema == timed.None {
			continue
		}
		times = append(times, c.network.Time(f.first))
		if f.last != f.first {
			times = append(times, c.network.Time(f.last))
		}
	}
	s, _ := c.encoding.Sequence(plan, c.role) // The encoding keeps starts and ends in balance.
	for _, literals := range whole.Literals {
		if !slices.ContainsFunc(c.encoding.Of.Literals, func(kept timed.Literals) bool { return kept.Event == literals.Event }) {
			s.Events, times = append(s.Events, schedule.Event{Kind: timeline.Literals}), append(times, literals.Time)
		}
	}
	order := make([]int, len(times))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return times[a].Cmp(times[b]) })
	events := slices.Clone(s.Events)
	for i, from := range order {
		s.Events[i] = events[from]
	}
	return s
}
