package report

import (
	"fmt"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/pddl-shield/pddl-shield/analysis"
)

// Repair prints how a repair ended, with a diff of the best.
func (t *Text) Repair(r *Repair) {
	reason := r.Raise.explain(r.Reason, r.Limit)
	if r.SolverNote != "" {
		t.line("\n%s %s.", t.paint(yellow, "Note:"), r.SolverNote)
	}
	switch r.Status {
	case analysis.AlreadySafe:
		t.line("%s every flaw is unreachable and every kept goal reachable.", t.paint(green, "Already safe:"))
	case analysis.Repaired:
		t.repairs(r, reason)
	case analysis.Impossible:
		t.line("\n%s %s.", t.paint(red, "No repair exists:"), reason)
	case analysis.Insufficient:
		t.line("\n%s %s.", t.paint(red, "Insufficient:"), reason)
	case analysis.Undecided:
		t.line("\n%s %s.", t.paint(yellow, "Unknown:"), reason)
		if r.LowerBound > 0 {
			t.line("Any repair needs at least %s.", r.count(r.LowerBound))
		}
	default:
		panic("unknown status " + string(r.Status))
	}
	if r.NotShortestFirst {
		t.line("The plans were not enumerated shortest first, which was too much work; a heuristic search found them.")
	}
	if r.Witness != nil {
		t.witness(analysis.Labelled(r.Witness.Steps))
	}
	if r.Status != analysis.Repaired && len(r.Repairs) > 0 && len(r.Repairs[0].Modifications) > 0 {
		t.line("The answer, which is not a verified repair:")
		for _, m := range r.Repairs[0].Modifications {
			t.line("  * %s", m.String())
		}
	}
	if r.Status != analysis.Repaired {
		t.recommended(r)
	}
}

// count puts a cost in the objective's words.
func (r *Repair) count(cost int) string {
	return analysis.Count(cost, strings.TrimSuffix(r.Options.Objective, "s"))
}

func (t *Text) repairs(r *Repair, reason string) {
	best, method := r.Repairs[0], r.Options.Method
	if r.Solver != "" {
		method += fmt.Sprintf(", %s, solver: %s", analysis.Count(r.Plans, "plan"), r.Solver)
	}
	t.line("\n%s by %s", t.paint(green, "Repair with "+r.describe(best)), method)
	t.modifications(best)
	if reason != "" {
		t.line("  The search ended early: %s.", reason)
	}
	for i, other := range r.Repairs[1:] {
		t.line("\n%s", t.paint(bold, fmt.Sprintf("Alternative %d with %s", i+1, r.describe(other))))
		t.modifications(other)
	}
	if r.AlternativesCutShort {
		t.line("\n%s", t.paint(faint, "The list of alternatives was cut short; there may be more."))
	}
	t.recommended(r)
	t.line("")
	for _, change := range best.Changes {
		t.diff(change)
	}
}

func (r *Repair) describe(each *analysis.Repair) string {
	size, standing := analysis.Count(len(each.Modifications), "modification"), each.Standing()
	if r.Options.Objective != analysis.Objectives[0] {
		size += ", " + r.count(each.Cost)
	}
	if !each.Minimal() {
		standing += "; the lower bound is " + r.count(each.LowerBound)
	}
	return fmt.Sprintf("%s (%s)", size, standing)
}

func (t *Text) modifications(r *analysis.Repair) {
	for i, m := range r.Modifications {
		t.line("  * %s", m.String())
		// With one modification, what comes back is the witness above.
		if w := r.Returns[i]; w != nil && len(r.Modifications) > 1 {
			t.shortPlan("without it, "+w.Problem.Model.Name+" comes back", w.Steps)
		} else if kept := r.Saves[i]; kept != nil {
			t.line("    %s", t.paint(faint, "without it, "+kept.Noun()+" "+kept.Model.Name+" is lost"))
		}
	}
	for _, effect := range r.SideEffects {
		t.line("  %s %s", t.paint(yellow, "side effect:"), effect.Message)
		if effect.Before != nil {
			t.shortPlan("before", effect.Before)
		}
		if len(effect.Plan) > 0 {
			t.shortPlan(effect.PlanLabel(), effect.Plan)
		}
	}
}

// recommended prints the better repair at wide level, if there is one.
func (t *Text) recommended(r *Repair) {
	if r.Recommended == nil {
		return
	}
	t.line("\n%s", t.paint(green, "Recommended: a wide repair with "+r.describe(r.Recommended)))
	t.modifications(r.Recommended)
	t.line("  Add --level wide to see its diff, and --write as well to apply it.")
}

// Diff returns a change as a unified diff.
func Diff(change analysis.Change) string {
	// A diff knows no line that ends in CR alone.
	asLines := strings.NewReplacer("\r\n", "\r\n", "\r", "\n").Replace
	before, after := asLines(change.Document.Text), asLines(change.Text())
	path := Plain(change.Document.Path)
	if strings.Contains(path, " ") {
		path += "\t" // This is how patch finds the end of such a name.
	}
	diff, err := udiff.ToUnified(path, path, before, udiff.Lines(before, after), udiff.DefaultContextLines)
	if err != nil {
		panic(err) // The edits come from the same library.
	}
	return diff
}

func (t *Text) diff(change analysis.Change) {
	for line := range strings.Lines(Diff(change)) {
		body := strings.TrimRight(line, "\r\n")
		escaped := escape(body, "\t")
		shown := painted(escaped)
		if s, marked := map[byte]style{'+': green, '-': red, '@': cyan}[line[0]]; marked {
			shown = t.colour(s, escaped)
		}
		fmt.Fprint(t.out, string(shown)+line[len(body):])
	}
}

// Written says which files were written, or how to write them.
func (t *Text) Written(r *Repair) {
	switch {
	case len(r.Written) > 0:
		t.line("\nWrote %s.", strings.Join(r.Written, ", "))
	case r.Status == analysis.Repaired:
		t.line("\n%s", t.paint(faint, "No file was changed. Add --write to apply the repair."))
	}
}
