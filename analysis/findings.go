package analysis

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// Codes of the findings that this package adds to those of parsing and checking.
const (
	CodeUnreadable      = "unreadable"
	CodeEmptyFile       = "empty-file"
	CodeMissingDomain   = "missing-domain"
	CodeAmbiguousDomain = "ambiguous-domain"
	CodeUnnamedDomain   = "unnamed-domain"
	CodeUnusedDomain    = "unused-domain"
	CodeUndefinedValue  = "undefined-value"
	CodeFlawReachable   = "flaw-reachable"
	CodeFlawStep        = "flaw-step"
	CodeGoalLost        = "goal-lost"
	CodeUndecided       = "undecided"
	CodeUnusableAction  = "unusable-action"
	CodeVacuousFlaw     = "vacuous-flaw"
)

// Finding is a diagnostic in a document.
type Finding struct {
	Document *Document
	source.Diagnostic
	// Related holds other places, each with only a span and a message.
	Related []Finding
}

func finding(d *Document, at source.Span, severity source.Severity, code, message string) Finding {
	return Finding{Document: d, Diagnostic: source.Diagnostic{Span: at, Severity: severity, Code: code, Message: message}}
}

// Diagnostics returns what is wrong with a document's language, in the order of
// the text. It does no search.
func (s *Snapshot) Diagnostics(path string) []Finding {
	d := s.byPath[path]
	switch {
	case d == nil:
		return nil
	case d.Err != nil:
		return []Finding{finding(d, source.Span{}, source.Error, CodeUnreadable, d.Err.Error())}
	case d.Standing >= Named && len(d.Outline().Definitions) == 0 && !source.HasErrors(d.Outline().Diagnostics):
		return []Finding{finding(d, source.Span{}, source.Error, CodeEmptyFile, "the file defines no domain and no problem")}
	}
	file := s.File(path)
	all := slices.Clone(file.Outline.Diagnostics)
	for _, domain := range file.Domains {
		all = append(all, domain.Diagnostics...)
	}
	for _, problem := range file.Problems {
		all = append(all, problem.Diagnostics...)
	}
	for _, at := range places(d) {
		if _, paired := s.domainOf[at]; !paired && !at.header().isDomain {
			all = append(all, s.unpaired(at))
		}
		all = append(all, s.namingWarnings(at)...)
	}
	slices.SortStableFunc(all, func(a, b source.Diagnostic) int { return a.Start - b.Start })
	findings := make([]Finding, len(all))
	for i, diagnostic := range all {
		findings[i] = Finding{Document: d, Diagnostic: diagnostic}
	}
	return findings
}

// AllDiagnostics returns the Diagnostics of the open or named documents and of their domains.
func (s *Snapshot) AllDiagnostics() (findings []Finding) {
	sets := s.Sets()
	for _, d := range s.documents {
		if d.Standing >= Open || slices.ContainsFunc(sets, func(set *Set) bool { return set.Document == d }) {
			findings = append(findings, s.Diagnostics(d.Path)...)
		}
	}
	return findings
}

// HasErrors reports whether any of the findings is an error.
func HasErrors(findings []Finding) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return f.Severity == source.Error })
}

// maxListed caps the steps that one message lists.
const maxListed = 30

// Findings returns a verdict as findings at the problem's goal and at the schemas
// of its witness. raise says how to raise the limit that left it unknown.
func (p *Problem) Findings(v *Verdict, raise func(*Verdict) string) []Finding {
	atGoal := func(severity source.Severity, code, message string) Finding {
		return finding(p.Document, p.Model.GoalAt, severity, code, message)
	}
	switch {
	case v.Answer == Unknown:
		return []Finding{atGoal(source.Information, CodeUndecided, strings.TrimSuffix(p.Summary(v)+"; "+raise(v), "; "))}
	case p.IsMet(v):
		return nil
	case p.Role == model.Keep:
		return []Finding{atGoal(source.Error, CodeGoalLost, p.Summary(v))}
	}
	flaw := atGoal(source.Error, CodeFlawReachable, p.Summary(v))
	numbers := map[int][]string{}
	for i, step := range v.Steps {
		numbers[step.Schema] = append(numbers[step.Schema], strconv.Itoa(i+1))
		flaw.Related = append(flaw.Related, finding(p.Set.Document, p.Set.Domain.Actions[step.Schema].At, 0, "", fmt.Sprintf("step %d: %s", i+1, step.Label)))
		switch {
		case i == 0:
			flaw.Message += ": 1. " + step.Label
		case i < maxListed:
			flaw.Message += fmt.Sprintf(", %d. %s", i+1, step.Label)
		case i == maxListed:
			flaw.Message += ", …"
		}
	}
	findings := []Finding{flaw}
	for _, action := range p.Set.Domain.Actions {
		if steps := numbers[action.Index]; len(steps) > 0 {
			message := fmt.Sprintf("%s is %s %s of the witness for problem %s", action.Name, Plural(len(steps), "step"), strings.Join(steps, ", "), p.Model.Name)
			step := finding(p.Set.Document, action.At, source.Warning, CodeFlawStep, message)
			step.Related = []Finding{atGoal(0, "", "the flaw")}
			findings = append(findings, step)
		}
	}
	return findings
}

// IsMet reports whether a verdict is the one that the problem's role wants.
func (p *Problem) IsMet(v *Verdict) bool {
	return p.Role == model.Flaw && v.Answer == Unreachable || p.Role == model.Keep && v.Answer == Reachable
}

// Summary puts a verdict in one line, without the witness.
func (p *Problem) Summary(v *Verdict) string {
	subject := "the flaw"
	if p.Role == model.Keep {
		subject = "the kept goal"
	}
	switch {
	case v.Answer == Unknown:
		return subject + " is undecided: " + v.Reason
	case v.Answer == Reachable && len(v.Steps) == 0 && p.Role == model.Flaw:
		return "the flaw holds in the initial state, so no change to an action can stop it"
	case v.Answer == Reachable:
		return fmt.Sprintf("%s is reachable in %s", subject, Count(len(v.Steps), "step"))
	}
	return strings.TrimSuffix(fmt.Sprintf("%s is unreachable (proved by %s): %s", subject, v.Proof, v.Explanation), ": ")
}
