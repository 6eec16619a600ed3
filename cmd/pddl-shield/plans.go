package main

import (
	"os"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/disk"
	"github.com/pddl-shield/pddl-shield/cmd/pddl-shield/internal/report"
)

// writePlans never writes over a file that a problem pins. Unlike writeProofs it removes nothing:
// a problem outside this run may pin an earlier plan, and a validator rejects one that no longer works.
func writePlans(folder string, problems []report.Checked, snapshot *analysis.Snapshot) error {
	pinned := map[disk.Identity]bool{}
	for _, d := range snapshot.Documents() {
		for _, path := range d.PlanPaths() {
			if _, err := os.Stat(path); err == nil {
				pinned[disk.Identify(path)] = true
			}
		}
	}
	names := newFileNames(folder, func(path string) bool { return pinned[disk.Identify(path)] })
	var files []disk.File
	for _, p := range problems {
		if !p.HasSteps() {
			continue
		}
		stem := stemOf(p.Document.Path)
		if p.IsTrap {
			stem += ".trap"
		}
		files = append(files, disk.File{Path: names.take(stem, ".plan"), Data: []byte(p.PlanFile(p.Verdict))})
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	return disk.Write(files)
}
