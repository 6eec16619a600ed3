package analysis

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis/fold"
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
	CodePinnedPlan      = "pinned-plan"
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
		if !at.header().isDomain {
			all = append(all, s.pairingErrors(at)...)
		}
		all = append(all, s.namingWarnings(at)...)
	}
	findings := make([]Finding, len(all))
	for i, diagnostic := range all {
		findings[i] = Finding{Document: d, Diagnostic: diagnostic}
	}
	findings = append(findings, s.planDiagnostics(d)...)
	slices.SortStableFunc(findings, func(a, b Finding) int { return a.Start - b.Start })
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

const (
	// MaxListed caps the entries of a plan that one message lists.
	MaxListed = 30
	// maxRelated caps those that link to their schemas.
	maxRelated = 90
)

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
	case p.Role.IsKept():
		lost := p.withSteps(atGoal(source.Error, CodeGoalLost, p.Summary(v)), v)
		if v.Broken != nil {
			lost.Related = p.Pinned[v.Broken.Plan].places(v.Broken.Ran)
		}
		return []Finding{lost}
	}
	flaw := p.withSteps(atGoal(source.Error, CodeFlawReachable, p.Summary(v)), v)
	numbers := map[int][]int{}
	for i := range v.Steps {
		numbers[v.Steps[i].Schema] = append(numbers[v.Steps[i].Schema], i+1)
	}
	findings := []Finding{flaw}
	for _, action := range p.Set.Domain.Actions {
		if steps := numbers[action.Index]; len(steps) > 0 {
			message := fmt.Sprintf("%s is %s %s of the witness for problem %s", action.Name, Plural(len(steps), "step"), fold.Ranges(steps, MaxListed/2), p.Model.Name)
			step := finding(p.Set.Document, action.At, source.Warning, CodeFlawStep, message)
			step.Related = []Finding{atGoal(0, "", "the flaw")}
			findings = append(findings, step)
		}
	}
	return findings
}

// withSteps lists a verdict's steps in a finding, and relates each to its schema.
func (p *Problem) withSteps(f Finding, v *Verdict) Finding {
	var items []string
	for _, e := range v.Listing(MaxListed) {
		items = append(items, e.Lead()+" "+e.Title(AsIs))
	}
	if len(items) > 0 {
		f.Message += ": " + strings.Join(items, ", ")
	}
	for _, clause := range v.Ending(AsIs) {
		f.Message += "; " + clause
	}
	relate := func(step *Step, message string) {
		document, at := p.SourceOf(step)
		f.Related = append(f.Related, finding(document, at, 0, "", message))
	}
	for _, e := range v.Listing(maxRelated) {
		place := e.where()
		if e.Rounds <= 1 {
			relate(e.Step(e.Start), place+": "+e.Title(AsIs))
			continue
		}
		for i, run := range e.Cycle[:min(fold.MaxSpelt, len(e.Cycle))] {
			title := e.StepTitle(run.Start, AsIs) + fold.Times(run.Count)
			relate(e.Step(run.Start), fmt.Sprintf("%s, %s rounds, part %d of %d: %s", place, fold.Grouped(e.Rounds), i+1, len(e.Cycle), title))
		}
	}
	return f
}

// IsMet reports whether a verdict is the one that the problem's role wants.
func (p *Problem) IsMet(v *Verdict) bool {
	return p.Role == model.Flaw && v.Answer == Unreachable || p.Role.IsKept() && v.Answer == Reachable
}

// Summary puts a verdict in one line, without the witness.
func (p *Problem) Summary(v *Verdict) string {
	subject, pinned := "the "+p.Noun(), ""
	if len(p.Pinned) > 0 {
		pinned = "; " + Count(len(p.Pinned), "pinned plan") + " replayed"
	}
	switch {
	case v.Answer == Unknown:
		return subject + " is undecided: " + v.Reason
	case v.Answer == Reachable && len(v.Steps) == 0 && p.Role == model.Flaw && v.Timeline != nil && len(v.Timeline.Events) > 0:
		return "the flaw holds at " + Decimal(v.Timeline.Time) + " by timed literals alone" + p.withCopies(v) + ", so no change to an action can stop it"
	case v.Answer == Reachable && len(v.Steps) == 0 && p.Role == model.Flaw:
		return "the flaw holds in the initial state" + p.withCopies(v) + ", so no change to an action can stop it"
	case v.Answer == Reachable && p.Role == model.Live:
		return fmt.Sprintf("%s is reachable from every reachable state (proved by %s)%s", subject, v.Proof, pinned)
	case v.Answer == Reachable:
		return fmt.Sprintf("%s is reachable in %s%s%s", subject, Count(len(v.Steps), "step"), p.withCopies(v), pinned)
	case v.Broken != nil:
		return subject + " is lost, since " + v.Explanation
	case len(v.Steps) > 0:
		return fmt.Sprintf("%s is lost after a trap of %s%s, since then %s", subject, Count(len(v.Steps), "step"), p.withCopies(v), cmp.Or(v.Explanation, "it is proved unreachable by "+v.Proof))
	}
	return strings.TrimSuffix(fmt.Sprintf("%s is unreachable%s (proved by %s): %s", subject, p.withCopies(v)+p.WithTiming(v), v.Proof, v.Explanation), ": ")
}
