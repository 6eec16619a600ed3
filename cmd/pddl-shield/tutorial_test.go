package main

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

var update = flag.Bool("update", false, "rewrite the expected output with what the program prints")

func TestTutorial(t *testing.T)      { checkTranscripts(t, "tutorial.md", "offboarding") }
func TestRoboticsGuide(t *testing.T) { checkTranscripts(t, "robotics.md", "patrol") }

// checkTranscripts runs the commands in a page's console blocks, in order, in a copy of an example.
func checkTranscripts(t *testing.T, page, example string) {
	path, dir := filepath.Join(testkit.Root(t), "docs", page), t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(filepath.Join(testkit.Root(t), "testdata", "examples"))); err != nil {
		t.Fatal(err)
	}
	dir = filepath.Join(dir, example)
	want, commands := testkit.ReadFile(t, path), 0
	got := regexp.MustCompile("(?s)```console\n.*?```").ReplaceAllStringFunc(want, func(block string) string {
		transcript := "```console\n"
		for line := range strings.Lines(block) {
			if folder, found := strings.CutPrefix(line, "$ cd "); found {
				transcript, dir = transcript+line, filepath.Join(dir, strings.TrimSpace(folder))
			} else if command, found := strings.CutPrefix(line, "$ "); found {
				transcript += line + runInShell(t, dir, command)
				commands++
			}
		}
		return transcript + "```"
	})
	switch {
	case commands == 0:
		t.Error("the page has no commands")
	case *update:
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	case got != want:
		t.Errorf("the page is out of date; run this test with -update and reread it\n%s", udiff.Unified(page, "actual", want, got))
	}
}

// runInShell returns what a command prints, whatever its exit status.
func runInShell(t *testing.T, dir, command string) string {
	t.Helper()
	cmd := exec.Command(testkit.Tool(t, "sh"), "-c", command)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "PATH="+filepath.Dir(testkit.Binary(t))+string(os.PathListSeparator)+os.Getenv("PATH"))
	output, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return string(output)
}
