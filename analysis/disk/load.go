package disk

import (
	"errors"
	"os"
	"path/filepath"
	"slices"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// maxSearched bounds the search of the working folder for a domain that was not named.
const maxSearched = 20_000

// Load reads files, and the PDDL files under folders. The problems in kept are
// kept goals. A domain that is not among them is looked for beside its problem,
// then one folder up, then under the working folder. What cannot be read
// becomes a document with an error.
func Load(paths, kept []string) *analysis.Snapshot {
	l := &loader{byFile: map[Identity]*analysis.Document{}}
	for _, path := range paths {
		l.addPath(path)
	}
	for _, path := range kept {
		l.addKept(path)
	}
	l.lookForDomains()
	return analysis.NewNamedSnapshot(l.documents).WithPlans(ReadPlan)
}

type loader struct {
	documents []*analysis.Document
	// byFile finds a document however its path was spelt.
	byFile  map[Identity]*analysis.Document
	current *analysis.Snapshot
}

func (l *loader) snapshot() *analysis.Snapshot {
	if l.current == nil {
		l.current = analysis.NewSnapshot(l.documents, model.Flaw)
	}
	return l.current
}

// addKept makes kept goals of the problems at a path. A domain there counts as one named without --keep.
func (l *loader) addKept(path string) {
	for _, d := range l.addPath(path) {
		if _, wanted := d.Domains(); len(wanted) > 0 {
			d.Standing = analysis.Kept
		}
	}
}

// addPath adds a named file, or the files under a named folder.
func (l *loader) addPath(path string) (added []*analysis.Document) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return append(added, l.add(path, analysis.Named))
	}
	files, err := Find(path, -1, 0)
	if err == nil && len(files) == 0 {
		err = errors.New("the folder holds no .pddl file")
	}
	if err != nil {
		l.documents = append(l.documents, &analysis.Document{Path: path, Standing: analysis.Named, Err: err})
	}
	for _, file := range files {
		added = append(added, l.add(file, analysis.Open))
	}
	return added
}

func (l *loader) add(path string, standing analysis.Standing) *analysis.Document {
	file := Identify(path)
	d := l.byFile[file]
	if d == nil {
		d = Read(path, standing)
		l.byFile[file], l.documents, l.current = d, append(l.documents, d), nil
		return d
	}
	// A link that the search for a domain came upon must not pair a named problem anew.
	isWanted := standing >= min(d.Standing, analysis.Open)
	if isWanted && !slices.ContainsFunc(d.Paths(), func(known string) bool { return isSameEntry(known, path) }) {
		d.OtherPaths, l.current = append(d.OtherPaths, path), nil
	}
	d.Standing = max(d.Standing, standing)
	return d
}

// resolve returns the absolute path without links, as far as it exists.
func resolve(path string) string {
	if real, err := filepath.EvalSymlinks(path); err == nil {
		path = real
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

func isUnderWorkingFolder(path string) bool {
	relative, err := filepath.Rel(resolve("."), resolve(path))
	return err == nil && filepath.IsLocal(relative)
}
