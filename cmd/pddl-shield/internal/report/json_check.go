package report

import (
	"encoding/json"
	"io"
	"slices"

	"github.com/pddl-shield/pddl-shield/analysis"
)

type jsonProblem struct {
	Path    string   `json:"path"`
	Name    string   `json:"name"`
	Domain  string   `json:"domain"`
	Role    string   `json:"role"`
	Verdict string   `json:"verdict"`
	Plan    []string `json:"plan,omitzero"`
	Trap    []string `json:"trap,omitzero"`
	// These are there only for a problem with time.
	Starts       []json.Number `json:"starts,omitzero"`
	Durations    []json.Number `json:"durations,omitzero"`
	Running      []int         `json:"running,omitzero"`
	AnyDurations *bool         `json:"anyDurations,omitzero"`
	// Outcomes is there only if some step has a oneof.
	Outcomes []string `json:"outcomes,omitzero"`
	// Definitions is there only if some step's action shares its name.
	Definitions []int           `json:"definitions,omitzero"`
	Shortest    *bool           `json:"shortest,omitzero"`
	Proof       string          `json:"proof,omitzero"`
	Explanation string          `json:"explanation,omitzero"`
	Reason      string          `json:"reason,omitzero"`
	Limit       string          `json:"limit,omitzero"`
	BrokenPlan  *jsonBrokenPlan `json:"brokenPlan,omitzero"`
	Invariant   []string        `json:"invariant,omitzero"`
	Copies      map[string]int  `json:"copies,omitzero"`
}

type jsonBrokenPlan struct {
	Path string `json:"path"`
	// Step is the one that cannot run, from 1. It is missing if only the goal fails.
	Step int `json:"step,omitzero"`
}

// WriteJSON writes the result as one object.
func (c *Check) WriteJSON(w io.Writer, failure error) {
	problems := []jsonProblem{}
	for _, p := range c.Problems {
		problems = append(problems, c.describe(p))
	}
	writeJSON(w, struct {
		Problems    []jsonProblem    `json:"problems"`
		Diagnostics []jsonDiagnostic `json:"diagnostics"`
	}{problems, diagnostics(c.Findings, failure)})
}

func (c *Check) describe(p Checked) jsonProblem {
	entry := jsonProblem{
		Path: p.Document.Path, Name: p.Model.Name, Domain: p.Set.Document.Path, Role: string(p.Role), Verdict: p.Answer.String(),
		Proof: p.Proof, Explanation: p.Explanation, Reason: c.Raise.explain(p.Reason, p.Limit), Limit: string(p.Limit),
	}
	entry.Invariant, entry.Copies = p.Invariant, p.CopyCounts(p.Verdict)
	if p.HasSteps() {
		entry.Plan, entry.Shortest = []string{}, &p.Shortest
	}
	hasOutcomes := slices.ContainsFunc(p.Steps, func(step analysis.Step) bool { return step.Outcome != "" })
	for _, step := range p.Steps {
		entry.Plan = append(entry.Plan, step.Action)
		if hasOutcomes {
			entry.Outcomes = append(entry.Outcomes, step.Outcome)
		}
	}
	entry.Definitions = definitions(p)
	entry.addTimes(p.Verdict)
	if p.IsTrap {
		entry.Trap, entry.Plan = entry.Plan, nil
	}
	if p.Broken != nil {
		plan := p.Pinned[p.Broken.Plan]
		entry.BrokenPlan = &jsonBrokenPlan{Path: plan.Document.Path}
		if p.Broken.Ran < len(plan.Steps) {
			entry.BrokenPlan.Step = p.Broken.Ran + 1
		}
	}
	return entry
}

// definitions numbers each step's action among those of its name, or is nil if none shares one.
func definitions(c Checked) []int {
	numbers, isShared := make([]int, len(c.Steps)), false
	for i, step := range c.Steps {
		namesake := c.Set.Domain.Actions[step.Schema].Namesake
		numbers[i], isShared = max(1, namesake), isShared || namesake > 0
	}
	if !isShared {
		return nil
	}
	return numbers
}

func (entry *jsonProblem) addTimes(v *analysis.Verdict) {
	entry.AnyDurations = v.AnyDurations
	if v.Timeline == nil {
		return
	}
	entry.Starts, entry.Durations, entry.Running = []json.Number{}, []json.Number{}, append([]int{}, v.Timeline.Running...)
	for _, step := range v.Steps {
		entry.Starts = append(entry.Starts, json.Number(analysis.Decimal(step.Start)))
		entry.Durations = append(entry.Durations, json.Number(analysis.Decimal(step.Duration)))
	}
}
