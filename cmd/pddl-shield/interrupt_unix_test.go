//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

func TestInterruptPrintsWhatIsKnown(t *testing.T) {
	files := bundled(t, "examples/approval")
	folder, scratch := folderWith(t, files), t.TempDir()
	started := filepath.Join(t.TempDir(), "started")
	if err := syscall.Mkfifo(started, 0o600); err != nil {
		t.Fatal(err)
	}
	// This stand-in for HiGHS says that the solve has begun, and never ends it.
	solver := filepath.Join(folder, "slow-highs")
	if err := os.WriteFile(solver, []byte("#!/bin/sh\necho > '"+started+"'\nexec sleep 600\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	var output bytes.Buffer
	cmd := exec.Command(testkit.Binary(t), "repair", ".", "--method=allmin", "--highs", solver, "--write", patient)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.Env = folder, &output, &output, append(os.Environ(), "TMPDIR="+scratch)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	testkit.ReadFile(t, started)
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 3 || !strings.Contains(output.String(), "Any repair needs at least 1 modification") {
		t.Errorf("%v:\n%s", err, &output)
	}
	if left := filesIn(t, scratch); len(left) > 0 || filesIn(t, folder)["domain.pddl"] != files["domain.pddl"] {
		t.Errorf("the domain changed, or these files are left: %v", left)
	}
}
