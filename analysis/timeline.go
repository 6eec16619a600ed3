package analysis

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
)

// Timeline is what happens when in a plan with times. Steps are numbered from 1, in the order of their starts.
type Timeline struct {
	// Events is in the order of time, and ends with the instant at which the goal holds.
	Events []Event
	// Time is that instant. Running lists the steps that have not ended then, which only a flaw's witness has.
	Time    number.Value
	Running []int
	// GoalNeeds is the verdict's, with events in place of steps.
	GoalNeeds []Link
}

// Event is the start or the end of a step, a step without duration, or the timed literals of one time.
// Those of one instant all read the state before it.
type Event struct {
	Kind timeline.Kind
	Time number.Value
	// Step is 0 for timed literals.
	Step int
	// Adds and Deletes are the facts that change, derived ones included.
	Adds, Deletes []string
	// Changes leaves out the fluents that change continuously.
	Changes []ValueChange
	// Needs is what lets it happen, and for a start what the step needs over all. Link.From numbers the events, from 1.
	Needs []Link
	// Running lists the steps that run after it.
	Running []int
}

// timedWitness returns the verdict that a replayed plan reaches the goal. A step gets the needs and the changes of its events.
func (p *Problem) timedWitness(w *schedule.Witness) *Verdict {
	v := &Verdict{Answer: Reachable, Steps: make([]Step, len(w.Steps)), Timeline: &Timeline{Time: w.Time, Running: w.Running}}
	for i, step := range w.Steps {
		call := step.Call()
		v.Steps[i] = Step{Action: call, Label: call + step.Action.NamesakeSuffix(), Schema: step.Action.Index, Start: step.Start, Duration: step.Duration}
	}
	links := func(needs []timeline.Need) (byEvent, byStep []Link) {
		for _, need := range needs {
			link := Link{need.Fact, need.Negated, need.From}
			byEvent = append(byEvent, link)
			if need.From > 0 {
				link.From = w.Events[need.From-1].Step
			}
			byStep = append(byStep, link)
		}
		return byEvent, byStep
	}
	drift := timed.DriftOf(p.Set.Domain)
	for _, e := range w.Events {
		needs, stepNeeds := links(e.Needs)
		event := Event{Kind: e.Kind, Time: e.Time, Step: e.Step, Adds: e.Adds, Deletes: e.Deletes, Needs: needs, Running: e.Running}
		for _, change := range e.Changes {
			if !drift.Has(change.Function) {
				event.Changes = append(event.Changes, ValueChange{change.Fluent, change.From, change.To})
			}
		}
		v.Timeline.Events = append(v.Timeline.Events, event)
		if e.Step > 0 {
			step := &v.Steps[e.Step-1]
			step.Adds, step.Deletes, step.Changes = append(step.Adds, e.Adds...), append(step.Deletes, e.Deletes...), append(step.Changes, event.Changes...)
			step.Needs = append(step.Needs, slices.DeleteFunc(stepNeeds, func(l Link) bool { return l.From == e.Step || slices.Contains(step.Needs, l) })...)
		}
	}
	v.Timeline.GoalNeeds, v.GoalNeeds = links(w.GoalNeeds)
	v.Series = followInTime(p.Model, w.Trace)
	return v
}

// Decimal spells a time for plan files and JSON: exactly where a decimal can, and else to nine places.
func Decimal(time number.Value) string {
	r := time.Rat()
	if places, isExact := r.FloatPrec(); isExact {
		return r.FloatString(places)
	}
	return strings.TrimSuffix(strings.TrimRight(r.FloatString(9), "0"), ".")
}
