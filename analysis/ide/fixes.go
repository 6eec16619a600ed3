package ide

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/rewrite"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// Fix mends a diagnostic.
type Fix struct {
	Title      string
	Diagnostic source.Diagnostic
	Changes    []Change
	Preferred  bool
}

// QuickFixes returns the fixes for the diagnostics that touch a span.
func QuickFixes(s Scope, at source.Span) []Fix {
	var fixes []Fix
	for _, u := range s.units() {
		for _, d := range u.Diagnostics {
			if !d.Touches(at) {
				continue
			}
			for _, fix := range s.fixesFor(u, d) {
				fix.Diagnostic = d
				fixes = append(fixes, fix)
			}
		}
	}
	return fixes
}

var timeCodes = []string{model.CodeMissingTime, model.CodeMisspeltTime, model.CodeMisplacedTime, model.CodeOverAllEffect}

func (s Scope) fixesFor(u *unit, d source.Diagnostic) []Fix {
	if slices.Contains(timeCodes, d.Code) && d.Suggestion == "" {
		return u.timeFixes(d)
	}
	fixes := s.rankedFixes(u, d)
	if len(fixes) > 0 {
		fixes[0].Preferred = true
	}
	return fixes
}

// declaringSections gives the section that declares what a diagnostic misses.
var declaringSections = map[string]string{model.CodeUndeclaredPredicate: ":predicates", model.CodeUndeclaredFunction: ":functions"}

// rankedFixes returns fixes of which the first is the most likely.
func (s Scope) rankedFixes(u *unit, d source.Diagnostic) []Fix {
	if d.Code == model.CodeMissingDuration {
		return []Fix{u.durationFix(d.Span)}
	}
	if d.Code == model.CodeMissingRequirement {
		return requirementFixes(u, d.Suggestion)
	}
	if d.Code == model.CodeUndeclaredConstant {
		return s.constantFixes(u, u.domain.Constant(u.File.Slice(d.Span)))
	}
	var fixes []Fix
	if name := d.Suggestion; name != "" {
		if isUpper(u.File.Slice(d.Span)) {
			name = strings.ToUpper(name)
		}
		fixes = append(fixes, u.fix("Change to "+name, source.Edit{Span: d.Span, Text: name}))
	}
	if owner := s.domainUnit(u.domain); declaringSections[d.Code] != "" && owner != nil && portableName.MatchString(u.File.Slice(d.Span)) {
		declaration := inferDeclaration(u, d.Code, d.Span)
		title := "Declare " + declaration
		if owner.home != u.home {
			title += " in " + filepath.Base(owner.home.Path)
		}
		fixes = append(fixes, owner.fix(title, declare(owner, declaringSections[d.Code], declaration)...))
	}
	return fixes
}

func (u *unit) fix(title string, edits ...source.Edit) Fix {
	return Fix{Title: title, Changes: []Change{{u.home.Path, source.Normalize(edits)}}}
}

// constantFixes declares an object that the domain borrows, and takes it out of the
// problems, where some planners would refuse it next to the constant.
func (s Scope) constantFixes(u *unit, borrowed *model.Object) []Fix {
	var problems []*model.Problem
	for _, member := range s.family(u.domain) {
		if member.problem != nil && !source.HasErrors(member.home.Outline.Diagnostics) {
			problems = append(problems, member.problem)
		}
	}
	// A problem that gives the object another type keeps its declaration, and so its error.
	problems = slices.DeleteFunc(problems, func(p *model.Problem) bool {
		return slices.ContainsFunc(p.Diagnostics, func(d source.Diagnostic) bool {
			return d.Code == model.CodeType && strings.EqualFold(p.File.Slice(d.Span), borrowed.Name)
		})
	})
	result, err := rewrite.MakeConstants(u.domain, problems, borrowed)
	if err != nil {
		return nil
	}
	fix := Fix{Title: "Declare the constant " + borrowed.Name}
	for _, f := range s.files() {
		if edits := result.Edits[f.tree()]; len(edits) > 0 {
			fix.Changes = append(fix.Changes, Change{f.Path, edits})
		}
	}
	return []Fix{fix}
}

func requirementFixes(u *unit, requirement string) []Fix {
	fixes := []Fix{u.fix("Add "+requirement+" to :requirements", rewrite.AddRequirements(u.Unit, requirement)...)}
	var missing []string
	for _, d := range u.Diagnostics {
		if d.Code == model.CodeMissingRequirement {
			missing = append(missing, d.Suggestion)
		}
	}
	if len(missing) > 1 {
		fixes = append(fixes, u.fix("Add all missing requirements", rewrite.AddRequirements(u.Unit, missing...)...))
	}
	return fixes
}
