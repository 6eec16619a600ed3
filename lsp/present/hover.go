package present

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/ide/markdown"
	"github.com/pddl-shield/pddl-shield/lsp/workspace"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// What one hover lists at most.
const (
	maxSteps         = 60
	maxFacts         = 12
	maxWitnesses     = 3
	maxModifications = 8
)

// GoalHover tells a problem's verdict with its evidence.
func (s Set) GoalHover(view *workspace.View, p *analysis.Problem) string {
	v := s.Verdicts[p]
	switch {
	case p.Role == model.Ignore:
		return ""
	case v == nil:
		return bold(s.State(p).Text)
	case v.Answer == analysis.Unknown:
		return paragraphs(bold(capital(p.Summary(v))), markdown.Text(capital(view.Settings.Raise(v.Limit))))
	case v.Answer == analysis.Unreachable && !v.IsTrap:
		verdict := paragraphs(bold(s.State(p).Text), markdown.Text(capital(p.Summary(v))), invariant(v))
		if s.NeedsRepair(p) {
			return paragraphs(verdict, s.remedy(view))
		}
		return verdict
	case p.Role.IsKept() && !v.IsTrap:
		return s.plan(p, nil)
	}
	return paragraphs(s.plan(p, nil), s.remedy(view))
}

// invariant lists the formulas that hold in every reachable state, or returns "".
func invariant(v *analysis.Verdict) string {
	var lines []string
	for _, formula := range v.Invariant[:min(maxSteps, len(v.Invariant))] {
		lines = append(lines, "- "+markdown.Code(formula))
	}
	if more := len(v.Invariant) - maxSteps; more > 0 {
		lines = append(lines, fmt.Sprintf("- and %d more", more))
	}
	return strings.Join(lines, "\n")
}

// ActionHover shows the witnesses that use a schema, or returns "".
func (s Set) ActionHover(view *workspace.View, action *model.Action) string {
	flaws := slices.DeleteFunc(s.Flaws(), func(p *analysis.Problem) bool { return s.Verdicts[p].StepsOf(action.Index) == nil })
	if len(flaws) == 0 {
		return ""
	}
	var parts []string
	for _, p := range flaws[:min(maxWitnesses, len(flaws))] {
		parts = append(parts, s.plan(p, action))
	}
	if len(flaws) > maxWitnesses {
		parts = append(parts, "It is also in the witness for "+list(flaws[maxWitnesses:], maxFacts, codeName)+".")
	}
	return paragraphs(append(parts, s.remedy(view))...)
}

func codeName(p *analysis.Problem) string { return markdown.Code(p.Model.Name) }

// remedy explains the best repair, and why there is none where that is so.
func (s Set) remedy(view *workspace.View) string {
	var parts []string
	if reason := s.NoRepair(view); reason != "" {
		parts = append(parts, markdown.Text(reason))
		if w := s.Obstacle(s.IsBusy).Witness; w != nil && len(w.Steps) > 0 {
			parts = append(parts, "Witness: "+briefPlan(w.Steps, maxFacts))
		}
	}
	if repairs := s.Repairs(); len(repairs) > 0 && repairs[0].Verified {
		parts = append(parts, explain(repairs[0]), s.alternatives(len(repairs)-1))
	}
	return paragraphs(parts...)
}

func explain(r *analysis.Repair) string {
	var lines []string
	for i, m := range r.Modifications[:min(maxModifications, len(r.Modifications))] {
		lines = append(lines, "- "+markdown.Code(m.String()))
		if w := r.Returns[i]; w != nil && len(r.Modifications) > 1 {
			lines = append(lines, "    - without it, "+codeName(w.Problem)+" comes back: "+briefPlan(w.Steps, maxFacts))
		}
	}
	if more := len(r.Modifications) - maxModifications; more > 0 {
		lines = append(lines, fmt.Sprintf("- and %d more", more))
	}
	claims := strings.Join(append(Warnings(r), standing(r)), "; ")
	return paragraphs("**Best repair** ("+markdown.Text(claims)+")", strings.Join(lines, "\n"), sideEffects(r))
}

func (s Set) alternatives(count int) string {
	if count == 0 || !s.AreCutShort() {
		return ""
	}
	return "The list of " + analysis.Count(count, "alternative") + " was cut short; there may be more."
}

func paragraphs(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n\n")
}

func bold(text string) string { return "**" + markdown.Text(text) + "**" }

// capital starts one of our own sentences with a capital letter.
func capital(text string) string {
	if text == "" || text[0] < 'a' || text[0] > 'z' {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}
