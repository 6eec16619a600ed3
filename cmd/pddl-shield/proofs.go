package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis/disk"
	"github.com/pddl-shield/pddl-shield/cmd/pddl-shield/internal/report"
)

// writeProofs names each script after its problem's file, as writePlans does.
func writeProofs(folder string, problems []report.Checked) error {
	var files []disk.File
	taken := map[string]bool{}
	for _, p := range problems {
		script := p.Obligations()
		if script == "" {
			continue
		}
		stem := strings.TrimSuffix(filepath.Base(p.Document.Path), filepath.Ext(p.Document.Path))
		name := stem + ".smt2"
		for n := 2; taken[strings.ToLower(name)]; n++ {
			name = fmt.Sprintf("%s-%d.smt2", stem, n)
		}
		taken[strings.ToLower(name)] = true
		files = append(files, disk.File{Path: filepath.Join(folder, name), Data: []byte(script)})
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	return disk.Write(files)
}
