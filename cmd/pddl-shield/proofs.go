package main

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/disk"
	"github.com/pddl-shield/pddl-shield/cmd/pddl-shield/internal/report"
)

// proofHeading is the first line of each script, with the name of its problem's file. It tells our scripts from the user's files.
const proofHeading = "; Written by pddl-shield for %q. A later check replaces or removes it.\n"

var numberSuffix = regexp.MustCompile(`^(-\d+)?\.smt2$`)

// writeProofs writes a script for each proof by an invariant. It first removes the earlier scripts for
// the files of this run, since a solver would confirm those although the model may have become unsafe.
func writeProofs(folder string, problems []report.Checked, snapshot *analysis.Snapshot) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	if err := removeProofs(folder, snapshot); err != nil {
		return err
	}
	names := newFileNames(folder, func(path string) bool {
		_, err := os.Lstat(path)
		return err == nil
	})
	var files []disk.File
	for _, p := range problems {
		if script := p.Obligations(); script != "" {
			heading := fmt.Sprintf(proofHeading, filepath.Base(p.Document.Path))
			files = append(files, disk.File{Path: names.take(stemOf(p.Document.Path), ".smt2"), Data: []byte(heading + script)})
		}
	}
	return disk.Write(files)
}

// removeProofs removes the scripts of all named files, also of those that now have errors or are ignored.
func removeProofs(folder string, snapshot *analysis.Snapshot) error {
	var named []string
	for _, d := range snapshot.Documents() {
		if d.Standing >= analysis.Open {
			named = append(named, d.Paths()...)
		}
	}
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		source := sourceOfProof(folder, entry)
		if slices.ContainsFunc(named, func(path string) bool { return filepath.Base(path) == source }) {
			err = errors.Join(err, os.Remove(filepath.Join(folder, entry.Name())))
		}
	}
	return err
}

// sourceOfProof returns the name of the file that a script was written for. It returns "" for
// anything else, also for a script that the user has kept under another name.
func sourceOfProof(folder string, entry fs.DirEntry) (source string) {
	if !entry.Type().IsRegular() || filepath.Ext(entry.Name()) != ".smt2" {
		return ""
	}
	file, err := os.Open(filepath.Join(folder, entry.Name()))
	if err != nil {
		return ""
	}
	defer file.Close()
	if _, err := fmt.Fscanf(bufio.NewReader(file), proofHeading, &source); err != nil {
		return ""
	}
	suffix, hasStem := strings.CutPrefix(entry.Name(), stemOf(source))
	if !hasStem || !numberSuffix.MatchString(suffix) {
		return ""
	}
	return source
}
