package lsp

import (
	"github.com/pddl-shield/pddl-shield/analysis"
)

// maxChartEvents is about as many as a timeline can keep apart.
const maxChartEvents = 60

type timelineResult struct {
	Instants []instantResult `json:"instants"`
	Now      int             `json:"now"`
	Rows     []rowResult     `json:"rows"`
	Omitted  int             `json:"omitted,omitzero"`
}

type instantResult struct {
	Time string  `json:"time"`
	At   float64 `json:"at"`
}

type rowResult struct {
	Label   string      `json:"label"`
	Literal bool        `json:"literal,omitzero"`
	Bars    []barResult `json:"bars"`
}

type barResult struct {
	From     int `json:"from"`
	To       int `json:"to"`
	Position int `json:"position"`
}

type markResult struct {
	Row     int `json:"row"`
	Instant int `json:"instant"`
}

// addTimeline gives a folded witness its timeline, and each entry its place there and what runs after it.
func (w *witnessResult) addTimeline(v *analysis.Verdict, entries listing) {
	chart := v.Chart(maxChartEvents)
	describeBar := func(bar analysis.Bar) barResult { return barResult{bar.From, bar.To, entries.position(bar.Event + 1)} }
	w.Timeline = &timelineResult{
		Now: chart.Now, Omitted: chart.Omitted,
		Instants: convert(chart.Instants, func(i analysis.Instant) instantResult { return instantResult{analysis.Brief(i.Time), rounded(i.Place)} }),
		Rows: convert(chart.Rows, func(row analysis.Row) rowResult {
			return rowResult{row.Label, row.IsLiteral, convert(row.Bars, describeBar)}
		}),
	}
	for i, e := range entries {
		step := &w.Steps[i]
		step.Note, step.Running = e.Lasts(), convert(e.Running(), func(n int) string { return v.Steps[n-1].Label })
		if mark, isDrawn := chart.Marks[e.End-1]; isDrawn {
			step.Mark = new(markResult(mark))
		}
	}
}
