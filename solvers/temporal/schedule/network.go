package schedule

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/stn"
)

// observed is a sequence with what its events use when they run one by one. Event i is point i of a
// network. The goal's instant comes next, and then the ends of the steps that still run.
type observed struct {
	events []event
	runs   []run
	// pending holds the times of the timed literals that have not happened at the goal.
	pending []number.Value
}

type event struct {
	Event
	footprint timeline.Footprint
	// time is that of timed literals.
	time number.Value
}

type run struct {
	timeline.Run
	start, end stn.Point
	bounds     []timeline.Bound
	watched    timeline.Footprint
}

// observe returns nil for a sequence in which a duration is undefined.
func observe(machine *timeline.Machine, role timeline.Role, sequence Sequence) *observed {
	x, events := machine.Begin(), slices.Clip(sequence.Events)
	o := &observed{runs: make([]run, len(sequence.Steps)), pending: machine.Times()}
	for i := 0; i < len(events) || role == timeline.Kept && len(o.pending) > 0; i++ {
		e, outcome := event{Event: Event{Kind: timeline.Literals}}, (*timeline.Outcome)(nil)
		if i < len(events) {
			e.Event = events[i]
		}
		switch e.Kind {
		case timeline.Literals:
			e.time, o.pending = o.pending[0], o.pending[1:]
			outcome = x.ReadLiterals(e.time)
		case timeline.Start, timeline.Plain:
			o.runs[e.Step] = begin(x, sequence.Steps[e.Step], stn.Point(i))
			outcome = x.Read(&o.runs[e.Step].Run, model.AtStart)
		case timeline.End:
			r := &o.runs[e.Step]
			x.Observe(&r.Run)
			r.end, r.bounds = stn.Point(i), append(r.bounds, x.Bounds(&r.Run, model.AtEnd)...)
			outcome = x.Read(&r.Run, model.AtEnd)
		}
		x.Apply(outcome)
		e.footprint = outcome.Footprint()
		o.events = append(o.events, e)
	}
	next := stn.Point(len(o.events) + 1)
	for i := range o.runs {
		r := &o.runs[i]
		if r.Action.Durative != nil && r.end == stn.None {
			r.end, next = next, next+1
		}
		if slices.ContainsFunc(r.bounds, func(b timeline.Bound) bool { return !b.Value.IsDefined() }) {
			return nil
		}
	}
	return o
}

func begin(x *timeline.Execution, step timeline.Step, at stn.Point) run {
	r := run{Run: timeline.Run{Action: step.Action, Arguments: step.Arguments, Duration: step.Duration}, start: at, end: stn.None}
	if step.Duration.IsDefined() {
		r.bounds = []timeline.Bound{{Relation: model.Equal, Value: step.Duration}}
	} else {
		r.Duration = number.Int(1) // If the model leaves it open, it decides no condition.
	}
	for _, b := range x.Bounds(&r.Run, model.AtStart) {
		r.bounds = append(r.bounds, b)
		if b.Relation == model.Equal && b.Value.IsDefined() {
			r.Duration = b.Value
		}
	}
	r.watched = x.Watched(&r.Run)
	return r
}

// network returns the constraints of a style, with gap between events that must be apart.
func (o *observed) network(m *budget.Meter, s style, gap number.Value) *stn.Network {
	n := &stn.Network{}
	for _, e := range o.events {
		if e.Kind == timeline.Literals {
			n.Fix(e.time)
		} else {
			n.Add()
		}
	}
	goal := n.Add()
	for _, r := range o.runs {
		if r.end > goal {
			n.Add()
		}
	}
	order := Order[string]{Network: n, Gap: gap, Margin: gap}
	if s.tight {
		order.Margin = number.Value{}
	}
	for i, e := range o.events {
		m.Spend(64 + 64*len(e.footprint))
		o.constrain(&order, stn.Point(i), e)
		if s.ordered && i > 0 {
			follow(n, stn.Point(i), s.grouped, e.Together, gap)
		}
	}
	for i := range stn.Point(len(o.events)) {
		n.After(goal, i, number.Value{})
	}
	for _, r := range o.runs {
		if r.end > goal {
			n.After(r.end, goal, gap)
			Bind(n, r.start, r.end, r.bounds, gap)
		}
	}
	if len(o.pending) > 0 {
		n.After(n.Fix(o.pending[0]), goal, gap)
	}
	return n
}

func (o *observed) constrain(order *Order[string], at stn.Point, e event) {
	if e.Kind == timeline.End {
		r := &o.runs[e.Step]
		for _, use := range r.watched {
			order.Release(use.Subject, r.start, at)
		}
	}
	for _, use := range e.footprint {
		order.Use(use.Subject, at, use.Access)
	}
	switch e.Kind {
	case timeline.Start:
		for _, use := range o.runs[e.Step].watched {
			order.Watch(use.Subject, at)
		}
	case timeline.End:
		Bind(order.Network, o.runs[e.Step].start, at, o.runs[e.Step].bounds, order.Gap)
	case timeline.Plain, timeline.Literals:
	}
}

// follow keeps an event after the one before it.
func follow(n *stn.Network, at stn.Point, grouped, together bool, gap number.Value) {
	if grouped && !together {
		n.After(at, at-1, gap)
		return
	}
	n.After(at, at-1, number.Value{})
	if grouped {
		n.After(at-1, at, number.Value{})
	}
}

// Bind constrains the time between a start and an end. Strict bounds are kept by a gap.
func Bind(n *stn.Network, start, end stn.Point, bounds []timeline.Bound, gap number.Value) {
	isPositive := false
	for _, b := range bounds {
		margin := number.Value{}
		if b.Relation == model.Less || b.Relation == model.Greater {
			margin = gap
		}
		if b.Relation >= model.Equal {
			n.After(end, start, b.Value.Add(margin))
			isPositive = isPositive || b.Value.Sign() > 0
		}
		if b.Relation <= model.Equal {
			n.After(start, end, margin.Sub(b.Value))
		}
	}
	if !isPositive {
		n.After(end, start, gap)
	}
}
