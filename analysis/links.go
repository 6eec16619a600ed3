package analysis

import "slices"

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
