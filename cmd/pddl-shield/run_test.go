package main

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

type ran struct {
	stdout, stderr string
	exit           int
}

// shield runs the built binary in a folder.
func shield(t *testing.T, folder string, args ...string) ran {
	t.Helper()
	return runProgram(t, testkit.Binary(t), folder, args...)
}

func runProgram(t *testing.T, program, folder string, args ...string) ran {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = folder, &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return ran{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

type jsonAnswer struct {
	Size, Cost        int
	Optimal, Verified bool
	Modifications     []naive.Modification
	SideEffects       []string
}

// jsonOutput is the output of check or of repair.
type jsonOutput struct {
	Problems []struct {
		Path, Role, Verdict, Proof, Reason string
		Plan                               []string
		Shortest                           bool
	}
	Status, Reason, Solver string
	NotShortestFirst       bool
	SolverNote             string
	LowerBound, Plans      int
	jsonAnswer
	Alternatives []jsonAnswer
	Diagnostics  []struct {
		Path, Severity, Code, Message string
		Line, Column                  int
	}
}

func shieldJSON(t *testing.T, folder string, wantExit int, args ...string) (out jsonOutput) {
	t.Helper()
	r := shield(t, folder, append(args, "--format", "json")...)
	if err := json.Unmarshal([]byte(r.stdout), &out); err != nil || r.exit != wantExit {
		t.Fatalf("%v: exit %d, want %d; %v\n%.3000s%s", args, r.exit, wantExit, err, r.stdout, r.stderr)
	}
	return out
}

func (a jsonAnswer) String() string {
	var parts []string
	for _, m := range a.Modifications {
		parts = append(parts, m.Kind+" "+m.Action+" "+m.Literal)
	}
	return strings.Join(parts, "; ")
}

// folderWith writes files into a new temporary folder.
func folderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range files {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// filesIn reads all files under a folder, by their relative paths.
func filesIn(t *testing.T, folder string) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[path] = testkit.ReadFile(t, filepath.Join(folder, path))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func bundled(t *testing.T, name string) map[string]string {
	t.Helper()
	return filesIn(t, filepath.Join(testkit.Root(t), "testdata", name))
}
