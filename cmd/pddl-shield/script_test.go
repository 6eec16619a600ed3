package main

import (
	"maps"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// TestScripts runs the archives in testdata. The comment of each is a script:
//
//	use FOLDER   start from the files of a folder in the repository's testdata
//	$ ARGS…      run pddl-shield among the archive's files
//	exit N       the last run's exit status
//	has TEXT     its output holds TEXT; "lacks" is the opposite
//	in FILE TEXT a file holds TEXT
//	unchanged    no file was changed or made
func TestScripts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no scripts")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			runScript(t, archive)
		})
	}
}

func runScript(t *testing.T, archive *txtar.Archive) {
	setUp := func(files map[string]string) (map[string]string, string) {
		for _, file := range archive.Files {
			files[file.Name] = strings.ReplaceAll(string(file.Data), "␛", "\x1b")
		}
		return files, folderWith(t, files)
	}
	files, folder := setUp(map[string]string{})
	var last ran
	var command string
	for line := range strings.Lines(strings.ReplaceAll(string(archive.Comment), "␛", "\x1b")) {
		word, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		output, holds := last.stdout+last.stderr, true
		switch word {
		case "", "#":
		case "use":
			files, folder = setUp(bundled(t, rest))
		case "$":
			last, command = shield(t, folder, strings.Fields(rest)...), rest
		case "exit":
			holds = strconv.Itoa(last.exit) == rest
		case "has", "lacks":
			holds = strings.Contains(output, rest) == (word == "has")
		case "in":
			name, text, _ := strings.Cut(rest, " ")
			holds = strings.Contains(filesIn(t, folder)[name], text)
		case "unchanged":
			holds = maps.Equal(files, filesIn(t, folder))
		default:
			t.Fatalf("unknown line %q", line)
		}
		if !holds {
			t.Errorf("after %q, %q does not hold; exit %d:\n%s", command, strings.TrimSpace(line), last.exit, output)
		}
	}
}
