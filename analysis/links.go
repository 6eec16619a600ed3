package analysis

import (
	"fmt"
	"path/filepath"
	"slices"
)

// Paths returns each path under which the document's file was found, its own first.
func (d *Document) Paths() []string { return append([]string{d.Path}, d.OtherPaths...) }

// nearestPath returns the path of a document that lies nearest to another file.
func (d *Document) nearestPath(from string) string {
	if len(d.OtherPaths) == 0 {
		return d.Path
	}
	return slices.MinFunc(d.Paths(), func(a, b string) int {
		if order := distance(from, a) - distance(from, b); order != 0 {
			return order
		}
		return affinity(from, b) - affinity(from, a)
	})
}

// noteSharedProblems adds a side effect for each other domain that an edited problem serves through a link.
func (r *Repair) noteSharedProblems() {
	s := r.set.snapshot
	for _, at := range s.members[r.set.place] {
		if !slices.ContainsFunc(r.Changes, func(c Change) bool { return c.Document == at.document }) {
			continue
		}
		for _, domain := range append([]place{s.domainOf[at]}, s.otherDomains[at]...) {
			if domain != r.set.place {
				folder, file := filepath.Split(domain.document.Path)
				r.SideEffects = append(r.SideEffects, SideEffect{Kind: SharedProblem, Message: fmt.Sprintf(
					"it edits %s, which also serves the domain in %s, and is not verified there",
					filepath.Base(at.document.Path), filepath.Join(filepath.Base(folder), file),
				)})
			}
		}
	}
}
