// Package present puts results into words for an editor: findings, the state of a
// file, titles of repairs, and witnesses in Markdown. Text from a model stays text.
package present

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/fold"
	"github.com/pddl-shield/pddl-shield/lsp/jobs"
	"github.com/pddl-shield/pddl-shield/lsp/workspace"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// Set is a job with what it knew at one moment.
type Set struct {
	*jobs.Job
	jobs.Results
}

// ProblemsOf returns a file's problems, or all if it holds the domain.
func (s Set) ProblemsOf(path string) []*analysis.Problem {
	return slices.DeleteFunc(slices.Clone(s.Set.Problems), func(p *analysis.Problem) bool {
		return p.Document.Path != path && s.Set.Document.Path != path
	})
}

// Flaws returns the flaws that have a witness.
func (s Set) Flaws() []*analysis.Problem {
	return slices.DeleteFunc(s.Set.Goals(), func(p *analysis.Problem) bool { return !s.IsFlawed(p) })
}

// Findings returns the verdicts and warnings as findings.
func (s Set) Findings(view *workspace.View) (findings []analysis.Finding) {
	raise := func(v *analysis.Verdict) string { return view.Settings.Raise(v.Limit) }
	domain := s.Set.Document
	for _, p := range s.Set.Goals() {
		v := s.Verdicts[p]
		// Silence would pass for safety if the errors are out of sight.
		if !view.Files[domain.Path].IsOpen() && p.HasErrors() && analysis.HasErrors(view.Diagnostics(domain.Path)) {
			v = &analysis.Verdict{Reason: filepath.Base(domain.Path) + " has errors"}
		}
		if v != nil {
			findings = append(findings, p.Findings(v, raise)...)
		}
	}
	if gaps := Gaps(view, s.Set); gaps != "" {
		warning := source.Diagnostic{Severity: source.Warning, Code: codeIncompleteSet, Message: "a flaw or kept goal may be missing: repairs are " + gaps}
		for _, p := range s.Flaws() {
			warning.Span = p.Model.GoalAt
			findings = append(findings, analysis.Finding{Document: p.Document, Diagnostic: warning})
		}
		warning.Span = s.Set.Domain.At
		findings = append(findings, analysis.Finding{Document: domain, Diagnostic: warning})
	}
	return append(findings, s.Set.Warnings(s.Verdicts)...)
}

const codeIncompleteSet = "incomplete-set"

// Gaps says what a set's repairs are not checked against although it may belong to the set, or returns "".
func Gaps(view *workspace.View, set *analysis.Set) string {
	const maxNamed = 2
	gaps := view.Gaps(set)
	if len(gaps) == 0 {
		return ""
	}
	return "not checked against " + list(gaps, maxNamed, func(gap string) string { return gap })
}

// State sums up a problem or a file.
type State struct {
	Name, Text string
	IsBusy     bool
}

// urgency orders the states; a file has the first that any of its problems has.
var urgency = []string{"repairing", "flaw", "lost", "errors", "checking", "stale", "undecided", "safe", "ignored"}

// State returns a problem's state.
func (s Set) State(p *analysis.Problem) State {
	name, text := s.state(p)
	return State{name, text, s.IsBusy}
}

func (s Set) state(p *analysis.Problem) (name, text string) {
	switch v := s.Verdicts[p]; {
	case p.Role == model.Ignore:
		return "ignored", "Ignored"
	case p.HasErrors():
		return "errors", "Not checked: the model has errors"
	case v == nil && s.IsBusy:
		return "checking", "Checking…"
	case v == nil:
		return "stale", "Not checked"
	case v.Answer == analysis.Unknown:
		return "undecided", "Undecided: " + v.Reason
	case s.IsFlawed(p):
		return "flaw", "Reachable in " + analysis.Count(len(v.Steps), "step")
	case v.IsTrap && len(v.Steps) > 0:
		return "lost", "Live goal lost after " + analysis.Count(len(v.Steps), "step")
	case v.Broken != nil:
		return "lost", "Pinned plan not valid"
	case !p.IsMet(v):
		return "lost", capital(p.Noun()) + " lost"
	case p.Role == model.Live:
		return "safe", "Live: reachable from every state"
	case p.Role == model.Keep:
		return "safe", "Kept: reachable in " + analysis.Count(len(v.Steps), "step")
	}
	return "safe", "Shielded" + p.WithTiming(s.Verdicts[p])
}

// FileState returns the state of a file's problems; a domain's sums up its set.
func FileState(view *workspace.View, path string, sets []Set, isScanned bool) State {
	var states []State
	isBusy, hasFlawRole, isDomain := !isScanned, false, false
	for _, s := range sets {
		if !s.Uses(path) {
			continue
		}
		isBusy, isDomain = isBusy || s.IsBusy, isDomain || s.Set.Document.Path == path
		if s.IsRepairing {
			states = append(states, State{Name: "repairing", Text: "Repairing…"})
		}
		for _, p := range s.ProblemsOf(path) {
			states, hasFlawRole = append(states, s.State(p)), hasFlawRole || p.Role == model.Flaw
		}
	}
	switch {
	case !isScanned && len(states) == 0:
		return State{"checking", "Checking…", true}
	case analysis.HasErrors(view.Diagnostics(path)):
		return State{"errors", "Not checked: the model has errors", isBusy}
	case len(states) == 0:
		return State{"none", "No problem to check", isBusy}
	}
	worst := slices.MinFunc(states, func(a, b State) int { return cmp.Compare(slices.Index(urgency, a.Name), slices.Index(urgency, b.Name)) })
	alike := len(slices.DeleteFunc(states, func(s State) bool { return s.Name != worst.Name }))
	switch {
	case worst.Name == "flaw" && alike > 1:
		worst.Text = fmt.Sprintf("%d flaws reachable", alike)
	case worst.Name == "safe" && hasFlawRole:
		worst.Text = "Shielded"
	case worst.Name == "safe" && isDomain:
		worst.Text = "Kept goals reachable; no flaw to check"
	}
	return State{worst.Name, worst.Text, isBusy}
}

// StepHint labels a schema with its steps in the witnesses, or returns "".
func (s Set) StepHint(action *model.Action) string {
	const maxNumbers = 6
	var parts []string
	flaws := s.Flaws()
	for _, p := range flaws {
		numbers := s.Verdicts[p].StepsOf(action.Index)
		if len(numbers) == 0 {
			continue
		}
		part := analysis.Plural(len(numbers), "step") + " " + fold.Ranges(numbers, maxNumbers)
		if len(flaws) > 1 {
			part += " of " + p.Model.Name
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, " · ")
}

// list joins the first items, and says how many more there are.
func list[T any](items []T, most int, write func(T) string) string {
	var parts []string
	for _, item := range items[:min(most, len(items))] {
		parts = append(parts, write(item))
	}
	if len(items) > most {
		parts = append(parts, fmt.Sprintf("and %d more", len(items)-most))
	}
	return strings.Join(parts, ", ")
}
