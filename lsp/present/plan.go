package present

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/fold"
	"github.com/pddl-shield/pddl-shield/analysis/ide/markdown"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// plan lists the steps with what they change. It marks a schema's steps and the facts that the goal needs.
func (s Set) plan(p *analysis.Problem, marked *model.Action) string {
	v := s.Verdicts[p]
	heading := bold(capital(p.Summary(v))) + " (problem " + codeName(p)
	if v.Shortest && len(v.Steps) > 0 {
		heading += ", shortest"
	}
	entries := v.Listing(maxSteps)
	// Markdown numbers a list by itself, whatever numbers it is given.
	countsUp := v.Timeline == nil && !slices.ContainsFunc(entries, func(e analysis.Entry) bool { return !e.IsSingle() })
	var lines []string
	for _, e := range entries {
		place, title := e.Lead(), e.Title(markdown.Code)
		if !countsUp {
			place = "- **" + place + "**"
		}
		if marked != nil && e.Uses(marked.Index) {
			title = "**" + title + "** ← this action"
		}
		if note := e.Note(); note != "" {
			title += " (" + note + ")"
		}
		lines = append(append(lines, place+" "+title), changes(e, v.ListedGoalNeeds())...)
	}
	parts := []string{heading + ")", strings.Join(lines, "\n")}
	for _, clause := range v.Ending(markdown.Code) {
		parts = append(parts, capital(clause)+".")
	}
	return paragraphs(parts...)
}

// changes lists the facts and values that an entry changes.
func changes(e analysis.Entry, goalNeeds []analysis.Link) (lines []string) {
	whole := e.Whole()
	addFacts := func(verb string, facts []string, negated bool) {
		write := func(fact string) string {
			if e.Supplies(goalNeeds, fact, negated) {
				return "**" + markdown.Code(fact) + "** (goal)"
			}
			return markdown.Code(fact)
		}
		if len(facts) > 0 {
			lines = append(lines, "    - "+verb+" "+list(facts, maxFacts, write))
		}
	}
	addFacts("adds", whole.Adds, false)
	addFacts("deletes", whole.Deletes, true)
	if len(whole.Changes) > 0 {
		lines = append(lines, "    - "+list(whole.Changes, maxFacts, func(c analysis.ValueChange) string { return c.Describe(markdown.Code) }))
	}
	return lines
}

// briefPlan puts a plan on one line.
func briefPlan(steps []string, most int) string {
	return strings.Join(fold.Brief(steps, most, markdown.Code), ", ")
}

// PlanMessage lists a problem's plan for a notification.
func (s Set) PlanMessage(p *analysis.Problem) string {
	v := s.Verdicts[p]
	lines := []string{fmt.Sprintf("in problem %s, %s", p.Model.Name, p.Summary(v))}
	for _, e := range v.Listing(maxSteps) {
		lines = append(lines, e.Lead()+" "+e.Title(analysis.AsIs))
	}
	return strings.Join(append(lines, v.Ending(analysis.AsIs)...), "\n")
}
