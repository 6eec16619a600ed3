package analysis

import "slices"

// Paths returns each path under which the document's file was found, its own first.
func (d *Document) Paths() []string { return append([]string{d.Path}, d.OtherPaths...) }

// pairOtherPaths pairs a problem anew from each further path of its file. A kept
// goal that is linked into the folders of two domains so counts for both.
func (s *Snapshot) pairOtherPaths(problem place) {
	for _, path := range problem.document.OtherPaths {
		best := s.bestDomainsFrom(problem, path)
		if len(best) != 1 || slices.Contains(s.members[best[0]], problem) {
			continue
		}
		s.members[best[0]] = append(s.members[best[0]], problem)
		if _, isPaired := s.domainOf[problem]; isPaired {
			s.otherDomains[problem] = append(s.otherDomains[problem], best[0])
		} else {
			s.domainOf[problem] = best[0]
		}
	}
}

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
