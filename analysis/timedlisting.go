package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
)

// NoSchema is the Schema of an entry's step that stands for timed literals.
const NoSchema = -1

// eventsAsSteps returns the events of a plan with times as the steps of its listing. Those that share a key may be folded.
func (v *Verdict) eventsAsSteps() (steps []Step, keys []string) {
	steps, keys = make([]Step, len(v.Timeline.Events)), make([]string, len(v.Timeline.Events))
	for i, e := range v.Timeline.Events {
		step := Step{Schema: NoSchema, Start: e.Time}
		if e.Step > 0 {
			step = v.Steps[e.Step-1]
			keys[i] = string(e.Kind) + step.Label + step.Duration.String()
		} else {
			step.Label = strings.Join(e.literals(), " ")
			step.Action, keys[i] = step.Label, step.Label
		}
		step.Adds, step.Deletes, step.Changes, step.Needs = e.Adds, e.Deletes, e.Changes, e.Needs
		steps[i] = step
	}
	return steps, keys
}

// literals spells the first few things that timed literals change.
func (e Event) literals() []string {
	const maxNamed = 3
	literals := slices.Clone(e.Adds)
	for _, fact := range e.Deletes {
		literals = append(literals, model.Call("not", fact))
	}
	for _, change := range e.Changes {
		literals = append(literals, model.Call("=", change.Fluent, Brief(change.To)))
	}
	if len(literals) > maxNamed {
		return append(literals[:maxNamed], "…")
	}
	return literals
}

// title spells an event whose step has a label.
func (e Event) title(label string, code Code) string {
	switch e.Kind {
	case timeline.Start, timeline.End:
		return string(e.Kind) + " " + code(label)
	case timeline.Plain:
		return code(label)
	case timeline.Literals:
	}
	if label == "" {
		return "a timed literal that changes nothing"
	}
	return "timed literal " + code(label)
}

// times returns the times of the entry's events, as "1.5" or "0–49.9".
func (e Entry) times() string {
	first, last := e.events[e.Start].Time, e.events[e.End-1].Time
	if first.Equal(last) {
		return Brief(first)
	}
	return Brief(first) + "–" + Brief(last)
}

// Lasts says how long the action takes if the entry is a start, and is otherwise "".
func (e Entry) Lasts() string {
	if e.events == nil || !e.IsSingle() || e.events[e.Start].Kind != timeline.Start {
		return ""
	}
	return "lasts " + Brief(e.steps[e.Start].Duration)
}

// Note ties an event to its step, as "step 2, lasts 3". It is "" for other entries.
func (e Entry) Note() string {
	if e.events == nil || !e.IsSingle() || e.events[e.Start].Step == 0 {
		return ""
	}
	return strings.TrimSuffix(fmt.Sprintf("step %d, %s", e.events[e.Start].Step, e.Lasts()), ", ")
}

// Running returns the numbers of the steps that have started and not ended after the entry.
func (e Entry) Running() []int {
	if e.events == nil {
		return nil
	}
	return e.events[e.End-1].Running
}

// End returns the time at which a step ends, or would. It never passes the limit of size, since the plan was replayed.
func (s *Step) End() number.Value { return s.Start.Add(s.Duration) }

// stillRunning names the steps that have not ended when the goal holds, or returns "".
func (v *Verdict) stillRunning(code Code) string {
	if v.Timeline == nil || len(v.Timeline.Running) == 0 {
		return ""
	}
	var steps []string
	for _, n := range v.Timeline.Running {
		steps = append(steps, code(v.Steps[n-1].Label)+" until "+Brief(v.Steps[n-1].End()))
	}
	return "still running at " + Brief(v.Timeline.Time) + ": " + join(steps)
}

// SourceOf returns where a step of an entry is written: its schema's name, or its first timed literal.
func (p *Problem) SourceOf(step *Step) (*Document, source.Span) {
	if step.Schema != NoSchema {
		return p.Set.Document, p.Set.Domain.Actions[step.Schema].At
	}
	time := step.Start.Rat()
	if at := slices.IndexFunc(p.Model.TimedLiterals, func(l model.TimedLiteral) bool { return l.Time.Cmp(time) == 0 }); at >= 0 {
		return p.Document, p.Model.TimedLiterals[at].Node.Span
	}
	return p.Document, p.Model.Section(":init").Span
}
