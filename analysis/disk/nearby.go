package disk

import (
	"path/filepath"
	"slices"

	"github.com/pddl-shield/pddl-shield/analysis"
)

// search is a folder, and how many levels below it to read (all if negative).
type search struct {
	folder string
	depth  int
}

// lookForDomains adds the files around each problem whose domain was not named.
// Each problem gets a search of its own, since a domain that was found for one
// problem may only share its name with the one that lies beside another.
func (l *loader) lookForDomains() {
	named, found := domainNames(l.documents), map[search]map[string]bool{}
	for _, d := range slices.Clone(l.documents) {
		_, wanted := d.Domains()
		wanted = slices.DeleteFunc(wanted, func(name string) bool { return name == "" || named[name] })
		for _, path := range d.Paths() {
			l.searchAround(path, slices.Clone(wanted), found)
		}
	}
}

// searchAround widens the search until it has met each wanted name. found
// remembers the domains' names that each search met.
func (l *loader) searchAround(path string, wanted []string, found map[search]map[string]bool) {
	folder := filepath.Dir(path)
	for _, s := range []search{{folder, 0}, {filepath.Join(folder, ".."), 0}, {".", -1}} {
		if len(wanted) == 0 || s.depth < 0 && !isUnderWorkingFolder(path) {
			return
		}
		if found[s] == nil {
			found[s] = domainNames(l.addNearby(s))
		}
		wanted = slices.DeleteFunc(wanted, func(name string) bool { return found[s][name] })
	}
}

func (l *loader) addNearby(s search) (documents []*analysis.Document) {
	files, _ := Find(s.folder, s.depth, maxSearched) // What cannot be read supplies no domain.
	for _, file := range files {
		documents = append(documents, l.add(file, analysis.Nearby))
	}
	return documents
}

func domainNames(documents []*analysis.Document) map[string]bool {
	names := map[string]bool{}
	for _, d := range documents {
		defined, _ := d.Domains()
		for _, name := range defined {
			names[name] = true
		}
	}
	return names
}
