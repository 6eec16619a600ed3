package lsp

import (
	"sort"

	"go.lsp.dev/protocol"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/fold"
)

// maxEntries caps the entries of a folded plan, so that no editor has much to draw.
const maxEntries = 300

type linkResult struct {
	Fact    string `json:"fact"`
	Negated bool   `json:"negated"`
	From    int    `json:"from"`
}

type changeResult struct {
	Fluent string `json:"fluent"`
	From   string `json:"from"`
	To     string `json:"to"`
}

// stepResult is a step, or in a folded witness an entry.
type stepResult struct {
	Action   string            `json:"action"`
	Outcome  string            `json:"outcome,omitempty"`
	Schema   string            `json:"schema"`
	Location protocol.Location `json:"location"`
	Adds     []string          `json:"adds"`
	Deletes  []string          `json:"deletes"`
	Changes  []changeResult    `json:"changes,omitempty"`
	Needs    []linkResult      `json:"needs"`
	Start    string            `json:"start,omitempty"`
	Duration string            `json:"duration,omitempty"`

	Note    string      `json:"note,omitempty"`
	Running []string    `json:"running,omitempty"`
	Mark    *markResult `json:"mark,omitempty"`
	Place   string      `json:"place,omitempty"`
	Last    int         `json:"last,omitzero"`
	Cycle   []string    `json:"cycle,omitempty"`
	Omitted bool        `json:"omitted,omitzero"`
}

// lineResult is an entry of a plan of which only the labels are known.
type lineResult struct {
	Place  string `json:"place"`
	Action string `json:"action"`
}

func describeLinks(links []analysis.Link) []linkResult {
	return convert(links, func(link analysis.Link) linkResult { return linkResult(link) })
}

// describeSteps lists all of a plan's steps.
func (r *request) describeSteps(p *analysis.Problem, v *analysis.Verdict) []stepResult {
	return convert(v.Steps, func(step analysis.Step) stepResult {
		result := r.describeStep(p, step)
		if v.Timeline != nil {
			result.Start, result.Duration = analysis.Exact(step.Start), analysis.Exact(step.Duration)
		}
		return result
	})
}

func (r *request) describeStep(p *analysis.Problem, step analysis.Step) stepResult {
	document, at := p.SourceOf(&step)
	schema := ""
	if step.Schema != analysis.NoSchema {
		schema = p.Set.Domain.Actions[step.Schema].Name
	}
	return stepResult{
		Action: step.Action, Outcome: step.Outcome, Schema: schema, Location: r.location(document.Path, at),
		Adds: step.Adds, Deletes: step.Deletes, Needs: describeLinks(step.Needs),
		Changes: convert(step.Changes, func(c analysis.ValueChange) changeResult {
			return changeResult{c.Fluent, analysis.Exact(c.From), analysis.Exact(c.To)}
		}),
	}
}

// listing is a folded plan.
type listing []analysis.Entry

// position returns the number of the entry that holds a step. Both count from 1, and have 0 and one past the last for the plan's ends.
func (l listing) position(step int) int {
	if step == 0 {
		return 0
	}
	return 1 + sort.Search(len(l), func(i int) bool { return l[i].End >= step })
}

// renumber makes links count entries, which may make some of them the same.
func (l listing) renumber(links []linkResult) (renumbered []linkResult) {
	seen := map[linkResult]bool{}
	for _, link := range links {
		link.From = l.position(link.From)
		if !seen[link] {
			seen[link], renumbered = true, append(renumbered, link)
		}
	}
	return renumbered
}

// fold gives a witness entries for its steps. Each step that a repair stops has its own.
func (r *request) fold(w *witnessResult, p *analysis.Problem, v *analysis.Verdict) {
	entries := listing(v.Listing(maxEntries, convert(w.Cuts, func(cut cutResult) int { return cut.listed })...))
	for _, e := range entries {
		step := r.describeStep(p, e.Whole())
		step.Place, step.Last, step.Omitted, step.Needs = e.Place(), e.End, e.Cycle == nil, entries.renumber(step.Needs)
		switch {
		case e.Rounds > 1:
			step.Action, step.Outcome = fold.Grouped(e.Rounds)+" rounds", ""
			step.Cycle = convert(e.Cycle, func(run fold.Run) string { return e.StepTitle(run.Start, analysis.AsIs) + fold.Times(run.Count) })
		case !e.IsSingle() || v.Timeline != nil:
			step.Action, step.Outcome = e.Title(analysis.AsIs), ""
		}
		w.Steps = append(w.Steps, step)
	}
	w.Length, w.GoalNeeds = new(len(v.Steps)), entries.renumber(describeLinks(v.ListedGoalNeeds()))
	for i := range w.Cuts {
		w.Cuts[i].Step = entries.position(w.Cuts[i].listed + 1)
	}
	if v.Timeline != nil {
		w.addTimeline(v, entries)
	}
}

// foldLabels returns nil if there is nothing to fold.
func foldLabels(labels []string) []lineResult {
	entries := analysis.Labelled(labels).Listing(maxEntries)
	if len(entries) == len(labels) {
		return nil
	}
	return convert(entries, func(e analysis.Entry) lineResult { return lineResult{e.Numbers(), e.Title(analysis.AsIs)} })
}
