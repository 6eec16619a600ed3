package analysis

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/analysis/ide"
)

// File returns a document for the language features, or nil.
func (s *Snapshot) File(path string) *ide.File {
	d := s.byPath[path]
	if d == nil {
		return nil
	}
	s.pair()
	file := &ide.File{Path: path, Outline: d.Outline()}
	for _, at := range places(d) {
		if at.header().isDomain {
			file.Domains = append(file.Domains, s.domain(at))
		} else if domain, paired := s.domainOf[at]; paired {
			file.Problems = append(file.Problems, d.problem(at.index, s.domain(domain)))
		}
	}
	return file
}

// Scope returns a document with its domain and every problem of that domain,
// marked or not. The document must exist.
func (s *Snapshot) Scope(path string) ide.Scope {
	scope := ide.Scope{File: s.File(path)}
	seen := map[string]bool{path: true}
	for _, set := range s.SetsOf(path) {
		for _, at := range slices.Concat([]place{set.place}, s.members[set.place], s.contested[set.place]) {
			if other := at.document.Path; !seen[other] {
				seen[other] = true
				scope.Related = append(scope.Related, s.File(other))
			}
		}
	}
	return scope
}

// NarrowScope returns a document with only its domains. Unlike Scope it checks no
// other problem, so it is cheap enough for each keystroke.
func (s *Snapshot) NarrowScope(path string) ide.Scope {
	scope := ide.Scope{File: s.File(path)}
	for _, set := range s.SetsOf(path) {
		if other := set.Document.Path; !slices.ContainsFunc(scope.Related, func(f *ide.File) bool { return f.Path == other }) && other != path {
			scope.Related = append(scope.Related, s.File(other))
		}
	}
	return scope
}
