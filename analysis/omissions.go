package analysis

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Omission is a document that may hold a flaw or kept goal of a set, but is not in it.
type Omission struct {
	Document *Document
	// Cause is a clause to follow the file's name, such as "which fits several domains".
	Cause string
}

// Omissions lists what a slip keeps out of a set. The set may be of an earlier snapshot with the same domain.
// isNear says whether a file lies close enough to count where it gives no other sign of its domain.
func (s *Snapshot) Omissions(set *Set, isNear func(path string) bool) (omissions []Omission) {
	s.pair()
	d := s.byPath[set.Document.Path]
	if d == nil || d.Text != set.Document.Text {
		return nil
	}
	domain := place{d, set.place.index}
	for _, at := range s.contested[domain] {
		if s.isGoal(at) {
			omissions = append(omissions, Omission{at.document, "which fits several domains"})
		}
	}
	for _, at := range s.withoutDomain {
		if s.isGoal(at) && s.mayBeMeantFor(domain, at, isNear) {
			omissions = append(omissions, Omission{at.document, "whose domain was not found"})
		}
	}
	for _, at := range s.members[domain] {
		if s.mayBeMismarked(at, domain) {
			omissions = append(omissions, Omission{at.document, "whose directive is not understood"})
		}
	}
	for _, other := range s.documents {
		if len(other.headers()) == 0 && other.hasLostRole && other.Standing != Nearby && isNear(other.Path) {
			omissions = append(omissions, Omission{other, "which has syntax errors"})
		}
	}
	return slices.Compact(omissions)
}

// isGoal reports whether a problem would be a flaw or a kept goal of its domain's set.
func (s *Snapshot) isGoal(problem place) bool {
	return problem.joinsSet() && s.roleOf(problem) != model.Ignore
}

// mayBeMeantFor reports whether a domain is a likely one for a problem that names none that is known:
// the closest of those with a similar name, or the closest of all if the problem lies near it.
func (s *Snapshot) mayBeMeantFor(domain, problem place, isNear func(path string) bool) bool {
	name, from := domain.header().domain, problem.document.Path
	isCloser := func(other place) bool {
		return distance(from, other.document.Path) < distance(from, domain.document.Path)
	}
	if model.Nearest(problem.header().domain, []string{name}) != "" {
		return !slices.ContainsFunc(s.candidates[name], isCloser)
	}
	if !isNear(from) {
		return false
	}
	for _, namesakes := range s.candidates {
		if slices.ContainsFunc(namesakes, isCloser) {
			return false
		}
	}
	return true
}

// mayBeMismarked reports whether a closed problem counts as unmarked and has a faulty directive, such as "; shield: kep".
func (s *Snapshot) mayBeMismarked(problem, domain place) bool {
	d := problem.document
	if d.Standing != Workspace || problem.joinsSet() || !d.mentionsShield {
		return false
	}
	diagnostics := slices.Concat(d.Outline().Diagnostics, d.problem(problem.index, s.domain(domain)).Diagnostics)
	return slices.ContainsFunc(diagnostics, func(diagnostic source.Diagnostic) bool { return diagnostic.Code == model.CodeDirective })
}

// noteComments keeps what Omissions needs to know of a document, whose tree may be dropped.
func (d *Document) noteComments(outline *model.Outline) {
	isUnreadable := len(outline.Definitions) == 0 && source.HasErrors(outline.Diagnostics)
	for _, span := range outline.File.Comments {
		comment := outline.File.Slice(span)
		if !strings.Contains(syntax.Fold(comment), "shield") {
			continue
		}
		d.mentionsShield = true
		words, _ := model.DirectiveWords(comment)
		if isUnreadable && len(words) == 1 && slices.Contains([]model.Role{model.Flaw, model.Keep, model.Live}, model.Role(words[0])) {
			d.hasLostRole = true
		}
	}
}
