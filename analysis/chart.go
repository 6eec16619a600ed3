package analysis

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
)

// Chart lays a plan with times out for drawing: a row for each action, with a bar for each time that it runs.
type Chart struct {
	// Instants holds the times at which something drawn starts or ends, in order. Now indexes the one at which the goal holds.
	Instants []Instant
	Now      int
	Rows     []Row
	// Marks says where each event that is drawn lies, by its index.
	Marks map[int]Mark
	// Omitted counts the early steps that are left out.
	Omitted int
}

// Instant is a time with its place on the axis, from 0 to 1. That goes half by time and half by order,
// because a flaw often rests on the order of events that are a thousandth apart.
type Instant struct {
	Time  number.Value
	Place float64
}

// Row is an action, or timed literals. An action that overlaps itself has several rows.
type Row struct {
	Label     string
	IsLiteral bool
	Bars      []Bar
}

// Bar goes From one index of Instants To another, or the same. Event is the index of its first.
type Bar struct{ From, To, Event int }

// Mark is a row and an instant, by their indexes.
type Mark struct{ Row, Instant int }

// Chart lays out the steps of the last events, and those that run at the end, of a verdict that has a Timeline.
func (v *Verdict) Chart(maxEvents int) *Chart {
	events := v.Timeline.Events
	steps, _ := v.eventsAsSteps()
	first, isDrawn := max(0, len(events)-maxEvents), map[int]bool{}
	for _, e := range events[first:] {
		isDrawn[e.Step] = e.Step > 0
	}
	for _, n := range v.Timeline.Running[:min(maxEvents, len(v.Timeline.Running))] {
		isDrawn[n] = true
	}
	var drawn []int
	times := []number.Value{v.Timeline.Time}
	if first == 0 {
		times = append(times, number.Int(0))
	}
	for i, e := range events {
		if isDrawn[e.Step] || i >= first {
			drawn, times = append(drawn, i), append(times, steps[i].Start, steps[i].End())
		}
	}
	c := &Chart{Instants: spread(times), Marks: map[int]Mark{}, Omitted: len(v.Steps)}
	c.Now = c.instantOf(v.Timeline.Time)
	rowOf := map[int]int{}
	for _, i := range drawn {
		e, step := events[i], &steps[i]
		if e.Kind != timeline.End {
			rowOf[e.Step] = c.add(step.Label, e.Step == 0, Bar{c.instantOf(step.Start), c.instantOf(step.End()), i})
			c.Omitted -= min(1, e.Step)
		}
		c.Marks[i] = Mark{rowOf[e.Step], c.instantOf(e.Time)}
	}
	return c
}

func spread(times []number.Value) []Instant {
	slices.SortFunc(times, number.Value.Cmp)
	times = slices.CompactFunc(times, number.Value.Equal)
	instants, last := make([]Instant, len(times)), len(times)-1
	for i, time := range times {
		instants[i].Time = time
		if i > 0 {
			instants[i].Place = (share(time, times[0], times[last]) + float64(i)/float64(last)) / 2
		}
	}
	return instants
}

func (c *Chart) instantOf(time number.Value) int {
	at, _ := slices.BinarySearchFunc(c.Instants, time, func(instant Instant, time number.Value) int { return instant.Time.Cmp(time) })
	return at
}

// add puts a bar into the first row of its label that has room, and returns that row's index.
func (c *Chart) add(label string, isLiteral bool, bar Bar) int {
	if label == "" {
		label = "no change"
	}
	at := slices.IndexFunc(c.Rows, func(row Row) bool {
		last := row.Bars[len(row.Bars)-1]
		return row.Label == label && row.IsLiteral == isLiteral && last.To <= bar.From && last.From < bar.From
	})
	if at < 0 {
		at, c.Rows = len(c.Rows), append(c.Rows, Row{Label: label, IsLiteral: isLiteral})
	}
	c.Rows[at].Bars = append(c.Rows[at].Bars, bar)
	return at
}
