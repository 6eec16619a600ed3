package disk

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
)

// Sharing is a path under which a problem serves a domain.
type Sharing struct{ Path, Domain string }

// Shared lists the paths that were not loaded under which a changed problem serves another domain than the set's.
func Shared(set *analysis.Set, changes []analysis.Change) (shared []Sharing) {
	var around []string
	for _, change := range changes {
		d := change.Document
		if d == set.Document {
			continue
		}
		if around == nil {
			around = linksAround(set)
		}
		file, seen := resolve(d.Path), d.Paths()
		for _, path := range append(slices.Clip(around), file) {
			if resolve(path) != file || slices.ContainsFunc(seen, func(known string) bool { return isSameEntry(known, path) }) {
				continue
			}
			seen = append(seen, path)
			for _, other := range Load([]string{path}, nil).SetsOf(path) {
				if strings.EqualFold(other.Domain.Name, set.Domain.Name) && Identify(other.Document.Path) != Identify(set.Document.Path) {
					shared = append(shared, Sharing{path, other.Document.Path})
				}
			}
		}
	}
	return shared
}

// linksAround lists the symbolic links to PDDL files under the working folder and in the folders
// beside a set's own. A file does not know the links to it, so those elsewhere are missed.
func linksAround(set *analysis.Set) []string {
	var searches []search
	for _, d := range set.Documents() {
		if isUnderWorkingFolder(d.Path) && !slices.Contains(searches, search{".", -1}) {
			searches = append(searches, search{".", -1})
		}
		if beside := (search{filepath.Join(filepath.Dir(d.Path), ".."), 1}); !slices.Contains(searches, beside) {
			searches = append(searches, beside)
		}
	}
	links := []string{}
	for _, s := range searches {
		files, _ := Find(s.folder, s.depth, maxSearched) // What cannot be read cannot be warned of.
		for _, file := range files {
			if _, err := os.Readlink(file); err == nil {
				links = append(links, file)
			}
		}
	}
	return links
}
