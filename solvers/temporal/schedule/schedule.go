// Package schedule gives times to a sequence of events, and replays the plan that results.
//
// It first keeps only the orderings that matter, so that independent steps run in parallel, and
// falls back on the sequence as it is. Solvers may propose anything: what is returned has
// passed timeline's replay.
package schedule

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/stn"
)

// Separation is how far apart interfering events are put where there is room. It is VAL's usual tolerance.
var Separation = number.Fraction(1, 1000)

// Sequence is events in an order in which they can take place.
type Sequence struct {
	// Steps have no start yet. A duration is undefined where any that the model allows will do.
	Steps  []timeline.Step
	Events []Event
}

// Event is one of a sequence. Timed literals come in their order, and need not all be there.
type Event struct {
	Kind timeline.Kind
	// Step indexes Sequence.Steps.
	Step int
	// Together says that it was found at the same instant as the event before.
	Together bool
}

// Witness is a plan in the order of its starts, with its replay.
type Witness struct {
	Steps []timeline.Step
	*timeline.Trace
}

// style is one way to turn a sequence into constraints.
type style struct {
	// tight lets a condition over all be supplied at the very start, and withdrawn at the very end.
	tight bool
	// ordered keeps all events in their order. grouped also keeps the sequence's instants.
	ordered, grouped bool
}

// Plan returns a valid plan with the sequence's steps, or nil if it finds none.
func Plan(m *budget.Meter, p *model.Problem, role timeline.Role, sequence Sequence) *Witness {
	machine := timeline.New(p, m.Spend)
	events := observe(machine, role, sequence)
	if events == nil {
		return nil
	}
	try := func(s style, gap number.Value, rounded bool) (w *Witness, feasible bool) {
		n := events.network(m, s, gap)
		if rounded {
			n.Postpone = events.roundUp
		}
		if !n.Solve(m) {
			return nil, false
		}
		steps := events.steps(n)
		if trace, failure := machine.Replay(steps, role, number.Value{}); failure == nil {
			return &Witness{steps, trace}, true
		}
		return nil, true
	}
	styles := []style{{}, {tight: true}, {tight: true, ordered: true}, {tight: true, ordered: true, grouped: true}}
	for _, s := range styles {
		// Starts on a grid print exactly, whatever fractions the durations are.
		for _, rounded := range []bool{true, false} {
			if w, feasible := try(s, Separation, rounded); w != nil {
				return w
			} else if feasible {
				break
			}
		}
	}
	for _, s := range styles[1:] {
		if w, _ := try(s, number.Fraction(1, 1e15), false); w != nil {
			for gap := number.Fraction(1, 1e4); ; gap = gap.Div(number.Int(10)) {
				if wider, feasible := try(s, gap, false); wider != nil {
					return wider
				} else if feasible {
					return w
				}
			}
		}
	}
	return nil
}

func (o *observed) roundUp(p stn.Point, from number.Value) number.Value {
	if int(p) < len(o.events) && (o.events[p].Kind == timeline.Start || o.events[p].Kind == timeline.Plain) {
		return from.Div(Separation).Ceil().Mul(Separation)
	}
	return from
}

func (o *observed) steps(n *stn.Network) []timeline.Step {
	steps := make([]timeline.Step, len(o.runs))
	for i, run := range o.runs {
		steps[i] = timeline.Step{Action: run.Action, Arguments: run.Arguments, Start: n.Time(run.start)}
		if run.Action.Durative != nil {
			steps[i].Duration = n.Time(run.end).Sub(steps[i].Start)
		}
	}
	slices.SortStableFunc(steps, func(a, b timeline.Step) int { return a.Start.Cmp(b.Start) })
	return steps
}
