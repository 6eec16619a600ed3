package disk

import (
	"path/filepath"
	"slices"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// LeftOut lists the files beside a set's own that hold other problems of its
// domain which declare one of the objects that a repair makes constants.
func LeftOut(set *analysis.Set, constants []*model.Object) (paths []string) {
	if len(constants) == 0 {
		return nil
	}
	own := []*analysis.Document{set.Document}
	for _, p := range set.Problems {
		own = append(own, p.Document)
	}
	l := &loader{byFile: map[Identity]*analysis.Document{}}
	for _, d := range own {
		l.add(d.Path, analysis.Workspace)
	}
	count := len(l.documents)
	for _, d := range own {
		files, _ := Find(filepath.Dir(d.Path), 0, maxSearched) // What cannot be read cannot be warned of.
		for _, file := range files {
			l.add(file, analysis.Workspace)
		}
	}
	for _, d := range l.documents[count:] {
		sets := l.snapshot().SetsOf(d.Path)
		if !slices.ContainsFunc(sets, func(other *analysis.Set) bool { return other.Document.Path == set.Document.Path }) {
			continue
		}
		for _, p := range l.snapshot().File(d.Path).Problems {
			if slices.ContainsFunc(constants, func(o *model.Object) bool { return p.Object(o.Name) != nil }) {
				paths = append(paths, d.Path)
				break
			}
		}
	}
	return paths
}
