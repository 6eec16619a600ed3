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
		l.addPath(path, analysis.Named, analysis.Open)
	}
	for _, path := range kept {
		l.addPath(path, analysis.Kept, analysis.Kept)
	}
	named := slices.Clone(l.documents)
	for _, d := range named {
		folder := filepath.Dir(d.Path)
		l.lookForDomain(d, folder, 0)
		l.lookForDomain(d, filepath.Join(folder, ".."), 0)
		if isUnderWorkingFolder(d.Path) {
			l.lookForDomain(d, ".", -1)
		}
	}
	return l.snapshot()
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

func (l *loader) addPath(path string, asFile, inFolder analysis.Standing) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		l.add(path, asFile)
		return
	}
	files, err := Find(path, -1, 0)
	if err == nil && len(files) == 0 {
		err = errors.New("the folder holds no .pddl file")
	}
	if err != nil {
		l.documents = append(l.documents, &analysis.Document{Path: path, Standing: asFile, Err: err})
	}
	for _, file := range files {
		l.add(file, inFolder)
	}
}

func (l *loader) add(path string, standing analysis.Standing) {
	file := Identify(path)
	d := l.byFile[file]
	if d == nil {
		d = Read(path, standing)
		l.byFile[file], l.documents, l.current = d, append(l.documents, d), nil
		return
	}
	// A link that the search for a domain came upon must not pair a named problem anew.
	isWanted := standing >= min(d.Standing, analysis.Open)
	if isWanted && !slices.ContainsFunc(d.Paths(), func(known string) bool { return isSameEntry(known, path) }) {
		d.OtherPaths, l.current = append(d.OtherPaths, path), nil
	}
	d.Standing = max(d.Standing, standing)
}

func (l *loader) lookForDomain(d *analysis.Document, folder string, depth int) {
	if !l.snapshot().LacksDomain(d) {
		return
	}
	files, _ := Find(folder, depth, maxSearched) // What cannot be read supplies no domain.
	for _, file := range files {
		l.add(file, analysis.Nearby)
	}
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
