package timeline

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
)

type replay struct {
	*Execution
	plan      []Step
	tolerance number.Value
	runs      []Run
	trace     Trace
}

// Replay runs a plan. A flaw counts at the first instant at which it holds once all steps have started,
// and what would come later need not be possible. A duration that misses a bound by at most
// the tolerance counts as that bound, since planners round what they print.
func (m *Machine) Replay(plan []Step, role Role, tolerance number.Value) (*Trace, *Failure) {
	r := &replay{Execution: m.Begin(), plan: plan, tolerance: tolerance, runs: make([]Run, len(plan))}
	agenda, failure := r.agenda()
	if failure != nil {
		return nil, failure
	}
	lastStart, goal := number.Value{}, reader{r.Execution, nil}
	for i := range plan {
		if plan[i].Start.Cmp(lastStart) > 0 {
			lastStart = plan[i].Start
		}
	}
	for now := (number.Value{}); ; now = agenda[0].Time {
		count := 0
		for count < len(agenda) && agenda[count].Time.Equal(now) {
			count++
		}
		if failure := r.instant(agenda[:count]); failure != nil {
			return nil, failure
		}
		agenda = agenda[count:]
		counts := len(agenda) == 0 || role == Flaw && now.Cmp(lastStart) >= 0
		if counts && goal.holds(m.problem.Goal, nil, false) {
			r.trace.Time, r.trace.GoalNeeds = now, goal.needs(nil, m.problem.Goal, nil)
			return &r.trace, nil
		}
		if len(agenda) == 0 {
			return nil, &Failure{Message: fmt.Sprintf("after all its steps, the goal needs %s", goal.culprit(m.problem.Goal, nil, false))}
		}
	}
}

// agenda returns all events in order, with only their kinds, times and steps.
func (r *replay) agenda() (agenda []Event, failure *Failure) {
	for i := range r.plan {
		switch s := &r.plan[i]; {
		case s.Start.Sign() < 0:
			return nil, r.fail(Event{Kind: Start, Time: s.Start, Step: i + 1}, "time starts at 0")
		case s.Action.Durative == nil:
			agenda = append(agenda, Event{Kind: Plain, Time: s.Start, Step: i + 1})
		case s.Duration.Sign() <= 0:
			return nil, r.fail(Event{Kind: Start, Time: s.Start, Step: i + 1}, "it needs a duration above 0")
		default:
			agenda = append(agenda, Event{Kind: Start, Time: s.Start, Step: i + 1}, Event{Kind: End, Time: s.End(), Step: i + 1})
		}
	}
	for _, time := range r.times {
		agenda = append(agenda, Event{Kind: Literals, Time: time})
	}
	order := []Kind{End, Literals, Plain, Start}
	slices.SortStableFunc(agenda, func(a, b Event) int {
		return cmp.Or(a.Time.Cmp(b.Time), slices.Index(order, a.Kind)-slices.Index(order, b.Kind))
	})
	return agenda, nil
}

func (r *replay) fail(e Event, why string) *Failure {
	verb := string(e.Kind)
	if e.Kind == Plain {
		verb = "run"
	}
	return &Failure{e.Step, e.Time, fmt.Sprintf("step %d, %s, cannot %s at %s: %s", e.Step, r.plan[e.Step-1].Call(), verb, e.Time, why)}
}

// instant lets events take place together, and then tests the steps that go on.
func (r *replay) instant(events []Event) *Failure {
	outcomes := make([]*Outcome, len(events))
	for i := range events {
		var why string
		if outcomes[i], why = r.read(&events[i]); why != "" {
			return r.fail(events[i], why)
		}
	}
	if failure := r.interference(events, outcomes); failure != nil {
		return failure
	}
	for i, e := range events {
		switch e.Kind {
		case Start:
			r.trace.Running = append(slices.Clone(r.trace.Running), e.Step)
			slices.Sort(r.trace.Running)
		case End:
			r.trace.Running = slices.DeleteFunc(slices.Clone(r.trace.Running), func(step int) bool { return step == e.Step })
		case Plain, Literals:
		}
		done := r.Apply(outcomes[i])
		e.Adds, e.Deletes, e.Changes, e.Running = done.Adds, done.Deletes, done.Changes, r.trace.Running
		r.trace.Events = append(r.trace.Events, e)
	}
	return r.letTimePass(r.trace.Events[len(r.trace.Events)-len(events):])
}

func (r *replay) letTimePass(events []Event) *Failure {
	for _, step := range r.trace.Running {
		run := &r.runs[step-1]
		during, condition := reader{r.Execution, run}, run.Action.ConditionAt(model.OverAll)
		if !during.holds(condition, run.Arguments, false) {
			return &Failure{step, events[0].Time, fmt.Sprintf("step %d, %s, needs %s over all, which fails at %s",
				step, r.plan[step-1].Call(), during.culprit(condition, run.Arguments, false), events[0].Time)}
		}
		var continuous Outcome
		during.effect(&continuous, run.Action.EffectAt(model.OverAll), run.Arguments, true)
		if continuous.fault != "" {
			return &Failure{step, events[0].Time, fmt.Sprintf("step %d, %s, cannot go on at %s: %s", step, r.plan[step-1].Call(), events[0].Time, continuous.fault)}
		}
		r.Observe(run)
		if at := slices.IndexFunc(events, func(e Event) bool { return e.Step == step }); at >= 0 {
			events[at].Needs = during.needs(events[at].Needs, condition, run.Arguments)
		}
	}
	return nil
}

// read returns an event's outcome and notes its needs, or says why it cannot happen.
func (r *replay) read(e *Event) (o *Outcome, why string) {
	if e.Kind == Literals {
		return r.ReadLiterals(e.Time), ""
	}
	step, run, at := &r.plan[e.Step-1], &r.runs[e.Step-1], model.AtEnd
	if e.Kind != End {
		*run, at = Run{Action: step.Action, Arguments: step.Arguments, Duration: step.Duration}, model.AtStart
	}
	now, condition := reader{r.Execution, run}, run.Action.ConditionAt(at)
	if why := r.fitDuration(run, at); why != "" {
		return nil, why
	}
	if !now.holds(condition, run.Arguments, false) {
		return nil, "it needs " + now.culprit(condition, run.Arguments, false)
	}
	e.Needs = now.needs(nil, condition, run.Arguments)
	o = r.Read(run, at)
	return o, o.fault
}

func (r *replay) fitDuration(run *Run, at model.Time) (why string) {
	bounds := r.Bounds(run, at)
	for _, b := range bounds {
		if !b.Value.IsDefined() {
			return "its duration reads an undefined value"
		}
		if !b.Admits(run.Duration) && b.Value.Sub(run.Duration).Abs().Cmp(r.tolerance) <= 0 {
			run.Duration = b.Value
		}
	}
	for _, b := range bounds {
		if !b.Admits(run.Duration) {
			return fmt.Sprintf("it takes %s, but needs (%s ?duration %s)", run.Duration, b.Relation, b.Value)
		}
	}
	return ""
}

func (r *replay) interference(events []Event, outcomes []*Outcome) *Failure {
	if len(events) < 2 {
		return nil
	}
	users := map[string][]int{}
	for i, o := range outcomes {
		for _, use := range o.list {
			r.spend(32 + 16*len(users[use.Subject]))
			for _, j := range users[use.Subject] {
				if other := outcomes[j]; use.Access.Interferes(other.list[other.index[use.Subject]].Access) {
					return r.blame(events[i], events[j], use.Subject)
				}
			}
			users[use.Subject] = append(users[use.Subject], i)
		}
	}
	return nil
}

func (r *replay) blame(e, other Event, subject string) *Failure {
	if e.Kind == Literals {
		e, other = other, e
	}
	with := "a timed literal"
	if other.Kind != Literals {
		with = fmt.Sprint("step ", other.Step)
	}
	if subject[0] == '=' {
		subject = subject[1:]
	}
	return r.fail(e, fmt.Sprintf("it interferes with %s on %s", with, subject))
}
