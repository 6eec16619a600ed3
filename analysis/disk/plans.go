package disk

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// ReadPlan is Read for a file that a directive names. Opening a pipe would wait for ever, so it must be a plain file.
func ReadPlan(path string) *analysis.Document {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return &analysis.Document{Path: path, Err: errors.New("cannot read the file: it is no plain file")}
	}
	return Read(path, analysis.Nearby)
}

// PlansIn lists the names of a folder's .plan files, and with a final slash those of its folders.
func PlansIn(folder string) (names []string) {
	entries, _ := os.ReadDir(folder) // What cannot be read has no names to offer.
	for _, entry := range entries {
		switch name := entry.Name(); {
		case name[0] == '.':
		case entry.IsDir():
			names = append(names, name+"/")
		case filepath.Ext(name) == ".plan":
			names = append(names, name)
		}
	}
	return names
}

// exportedName is where a pinned plan goes within the folder of an export: where its
// directive says, unless that is outside the folder.
func exportedName(name string) string {
	if filepath.IsLocal(name) {
		return name
	}
	return filepath.Base(name)
}

// withExportedPlans points the directives in the text of a set's document to the exported plans.
func withExportedPlans(set *analysis.Set, d *analysis.Document, text string) string {
	if len(d.PlanPaths()) == 0 {
		return text
	}
	copied := map[string]bool{}
	for _, plan := range set.PlanDocuments() {
		copied[plan.Path] = true
	}
	var edits []source.Edit
	for _, definition := range (&analysis.Document{Text: text}).Outline().Definitions {
		for _, file := range definition.PlanFiles() {
			if copied[d.Beside(file.Name)] {
				edits = append(edits, source.Edit{Span: file.At, Text: exportedName(file.Name)})
			}
		}
	}
	return source.Apply(text, edits)
}
