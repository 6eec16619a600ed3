package report

import (
	"encoding/json"

	"github.com/pddl-shield/pddl-shield/analysis"
)

func (entry *jsonProblem) addTimes(v *analysis.Verdict) {
	if entry.AnyDurations = v.AnyDurations; v.Timeline == nil {
		return
	}
	entry.Starts, entry.Durations, entry.Running = []json.Number{}, []json.Number{}, append([]int{}, v.Timeline.Running...)
	for _, step := range v.Steps {
		entry.Starts = append(entry.Starts, json.Number(analysis.Decimal(step.Start)))
		entry.Durations = append(entry.Durations, json.Number(analysis.Decimal(step.Duration)))
	}
}
