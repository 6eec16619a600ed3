package analysis_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
)

// drawTimedPlan returns a plan of two actions, which may overlap themselves, up to an instant.
func drawTimedPlan(t *rapid.T) *analysis.Verdict {
	v, start := &analysis.Verdict{Timeline: &analysis.Timeline{}}, int64(0)
	for range rapid.IntRange(1, 8).Draw(t, "steps") {
		start += rapid.Int64Range(0, 3).Draw(t, "wait")
		label, duration := rapid.SampledFrom([]string{"(a)", "(b)"}).Draw(t, "label"), rapid.Int64Range(0, 9).Draw(t, "duration")
		v.Steps = append(v.Steps, analysis.Step{Label: label, Start: number.Int(start), Duration: number.Int(duration)})
	}
	line := v.Timeline
	line.Time = number.Int(start)
	for i, step := range v.Steps {
		event := analysis.Event{Kind: timeline.Start, Time: step.Start, Step: i + 1}
		switch {
		case step.Duration.IsZero():
			event.Kind = timeline.Plain
		case step.End().Cmp(line.Time) > 0:
			line.Running = append(line.Running, i+1)
		default:
			line.Events = append(line.Events, analysis.Event{Kind: timeline.End, Time: step.End(), Step: i + 1})
		}
		line.Events = append(line.Events, event)
	}
	slices.SortStableFunc(line.Events, func(a, b analysis.Event) int { return a.Time.Cmp(b.Time) })
	return v
}

func TestAChartHasEachEventOnItsBarAndNoBarOverAnother(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		v, most := drawTimedPlan(t), rapid.IntRange(1, 20).Draw(t, "most")
		chart, events, bars := v.Chart(most), v.Timeline.Events, 0
		for _, row := range chart.Rows {
			for i, bar := range row.Bars {
				step := v.Steps[events[bar.Event].Step-1]
				if bars++; step.Label != row.Label || !chart.Instants[bar.From].Time.Equal(step.Start) || !chart.Instants[bar.To].Time.Equal(step.End()) {
					t.Fatalf("%+v in row %s is not %+v", bar, row.Label, step)
				}
				if i > 0 && (row.Bars[i-1].To > bar.From || row.Bars[i-1].From == bar.From) {
					t.Fatalf("bars overlap in %+v", row)
				}
			}
		}
		if bars+chart.Omitted != len(v.Steps) || most >= len(events) && chart.Omitted > 0 || !chart.Instants[chart.Now].Time.Equal(v.Timeline.Time) {
			t.Fatalf("%d steps gave %+v", len(v.Steps), chart)
		}
		for i := max(0, len(events)-most); i < len(events); i++ {
			mark, isDrawn := chart.Marks[i]
			isOwn := func(bar analysis.Bar) bool { return events[bar.Event].Step == events[i].Step }
			if !isDrawn || !chart.Instants[mark.Instant].Time.Equal(events[i].Time) || !slices.ContainsFunc(chart.Rows[mark.Row].Bars, isOwn) {
				t.Fatalf("event %d is at %+v in %+v", i, mark, chart)
			}
		}
		for i, instant := range chart.Instants[1:] {
			if instant.Place-chart.Instants[i].Place < 0.5/float64(len(chart.Instants)) || instant.Place > 1 {
				t.Fatalf("the instants are not spread: %v", chart.Instants)
			}
		}
	})
}
