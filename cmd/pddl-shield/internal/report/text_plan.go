package report

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/fold"
)

// witness prints a plan with its repetitions folded, and the values that each entry changes.
func (t *Text) witness(v *analysis.Verdict) {
	const maxCycleWidth = 60
	entries, width := v.Listing(math.MaxInt32), 0
	for _, e := range entries {
		width = max(width, utf8.RuneCountInString(e.Lead()))
	}
	for _, e := range entries {
		title := e.Title(analysis.AsIs)
		isLong := e.Rounds > 1 && (len(title) > maxCycleWidth || len(e.Cycle) > fold.MaxSpelt)
		if isLong {
			title = fold.Grouped(e.Rounds) + " rounds of"
		}
		t.line("  %*s %s%s", width, e.Lead(), title, t.remarks(e))
		for _, run := range e.Cycle {
			if isLong {
				t.line("  %*s   %s", width, "", e.StepTitle(run.Start, analysis.AsIs)+fold.Times(run.Count))
			}
		}
	}
	for _, clause := range v.Ending(analysis.AsIs) {
		t.line("  %s.", strings.ToUpper(clause[:1])+clause[1:])
	}
}

// remarks returns what stands after an entry's title.
func (t *Text) remarks(e analysis.Entry) painted {
	const maxChanges = 6
	var remarks []string
	if note := e.Note(); note != "" {
		remarks = append(remarks, note)
	}
	changes := e.Whole().Changes
	for _, change := range changes[:min(maxChanges, len(changes))] {
		remarks = append(remarks, change.Describe(analysis.AsIs))
	}
	if len(changes) > maxChanges {
		remarks = append(remarks, fmt.Sprintf("and %d more", len(changes)-maxChanges))
	}
	if len(remarks) == 0 {
		return ""
	}
	return "  " + t.paint(faint, "; "+strings.Join(remarks, ", "))
}

// shortPlan prints a plan on one line.
func (t *Text) shortPlan(label string, plan []string) {
	const maxShown = 10
	t.line("    %s", t.paint(faint, label+": "+strings.Join(fold.Brief(plan, maxShown, analysis.AsIs), " ")))
}
