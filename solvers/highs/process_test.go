//go:build unix

package highs

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

func oneClause() *zeroone.Program {
	p := &zeroone.Program{}
	p.AddClause(p.NewVar(), p.NewVar())
	return p
}

// mock returns the path, with a space in it, of a shell script that stands in for HiGHS.
// The test fails if a solve leaves a temporary file.
func mock(t *testing.T, body string) string {
	t.Helper()
	path, temporary := filepath.Join(t.TempDir(), "mock highs"), t.TempDir()
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+body+"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("TMPDIR", temporary)
	t.Cleanup(func() {
		if left, _ := os.ReadDir(temporary); len(left) > 0 {
			t.Errorf("left behind: %v", left)
		}
	})
	return path
}

func TestAnswers(t *testing.T) {
	answer := func(status, columns string) string {
		return fmt.Sprintf(`printf 'Model status\r\n%s\n\n# Primal solution values\nFeasible\nObjective 1\n# Columns 2\n%s\n' > solution.txt`, status, columns)
	}
	for _, c := range []struct{ body, want string }{
		{answer("Optimal", `x1 0.9999999\nx0 -1e-9\n# Rows 1\nr0 1\n# Dual solution values\nx0 7\nx1 7`), "{true [false true]} <nil>"},
		{answer("Infeasible", ""), "{false []} <nil>"},
		{answer("Time limit reached", `x0 1\nx1 1`), "the time limit was reached in HiGHS"},
		{answer("Solve error", ""), `unexpected status "Solve error"`},
		{answer("Optimal", `x0 0\nx1 0`), "breaks constraint 0"},
		{answer("Optimal", `x0 1`), `has "" for x1`},
		{answer("Optimal", `x0 nan\nx1 1`), `has "nan" for x0`},
		{"echo hello > solution.txt", `is no solution file: it begins "hello\n"`},
		{"echo hello", `wrote no solution file; it said "hello"`},
		{"echo broken >&2; exit 3", `failed: exit status 3; it said "broken"`},
	} {
		t.Run(c.want, func(t *testing.T) {
			if got := fmt.Sprint(find(t, mock(t, c.body)).Solve(t.Context(), oneClause())); !strings.Contains(got, c.want) {
				t.Errorf("got %s", got)
			}
		})
	}
}

func TestCommandLineWithARelativeScript(t *testing.T) {
	path := mock(t, `echo "$1"; exit 1`)
	t.Chdir(filepath.Dir(path))
	if _, err := find(t, `sh './mock highs' "an argument"`).Solve(t.Context(), oneClause()); !strings.Contains(fmt.Sprint(err), "an argument") {
		t.Errorf("got %v", err)
	}
}

// hanging returns a mock that never ends and has a child, and a function that waits until it runs,
// calls stop, and waits until both are gone. They hold a pipe open, so nothing needs a clock.
func hanging(t *testing.T) (path string, interrupt func(stop func())) {
	t.Helper()
	pipe := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	return mock(t, "exec 3>'"+pipe+"'; sleep 3600 & wait"), func(stop func()) {
		held, err := os.Open(pipe)
		if err != nil {
			t.Fatal(err)
		}
		defer held.Close()
		stop()
		_, _ = io.Copy(io.Discard, held)
	}
}

func TestCancellingEndsEveryProcess(t *testing.T) {
	path, interrupt := hanging(t)
	ctx, cancel := context.WithCancel(t.Context())
	solver, result := find(t, path), make(chan error)
	go func() {
		_, err := solver.Solve(ctx, oneClause())
		result <- err
	}()
	interrupt(cancel)
	if err := <-result; limit.KindOf(err) != limit.Cancelled {
		t.Errorf("got %v", err)
	}
}

func TestNothingOutlivesAKilledParent(t *testing.T) {
	if path := os.Getenv("MOCK_HIGHS"); path != "" {
		t.Fatal(find(t, path).Solve(t.Context(), oneClause()))
	}
	path, interrupt := hanging(t)
	parent := exec.Command(os.Args[0], "-test.run", t.Name())
	parent.Env = append(os.Environ(), "MOCK_HIGHS="+path)
	if err := parent.Start(); err != nil {
		t.Fatal(err)
	}
	interrupt(func() { _ = parent.Process.Kill() })
	if err := parent.Wait(); !strings.Contains(fmt.Sprint(err), "killed") {
		t.Errorf("the parent ended with %v", err)
	}
}
