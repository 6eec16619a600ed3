package present

import (
	"fmt"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/ide/markdown"
)

// sideEffects lists a repair's side effects, each with the plans that show it, or returns "".
func sideEffects(r *analysis.Repair) string {
	const maxEffects, maxPlanSteps = 8, 20
	if len(r.SideEffects) == 0 {
		return ""
	}
	var lines []string
	addPlan := func(label string, steps []string) {
		if len(steps) > 0 {
			lines = append(lines, "    - "+label+": "+briefPlan(steps, maxPlanSteps))
		}
	}
	for _, effect := range r.SideEffects[:min(maxEffects, len(r.SideEffects))] {
		lines = append(lines, "- "+markdown.Text(effect.Message))
		addPlan("before", effect.Before)
		addPlan(effect.PlanLabel(), effect.Plan)
	}
	if more := len(r.SideEffects) - maxEffects; more > 0 {
		lines = append(lines, fmt.Sprintf("- and %d more", more))
	}
	return paragraphs("**Side effects**", strings.Join(lines, "\n"))
}
