package lsp_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/lsp/lsptest"
)

// example returns the files of a folder under testdata.
func example(t testing.TB, folder string) map[string]string {
	t.Helper()
	folder = filepath.Join(testkit.Root(t), "testdata", folder)
	entries, err := os.ReadDir(folder)
	must(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		if !entry.IsDir() {
			files[entry.Name()] = testkit.ReadFile(t, filepath.Join(folder, entry.Name()))
		}
	}
	return files
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestBinaryShowsAndRepairsAFlaw(t *testing.T) {
	e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval"), Binary: true})
	e.Open("flaw.pddl")
	e.Await("the flaw", func() bool { return e.Has("flaw.pddl", "flaw-reachable") })
	goal := e.Find("flaw.pddl", "(and (granted")
	if hover := e.Hover("flaw.pddl", goal); !strings.Contains(hover, "1. `(submit_application)`") {
		t.Errorf("the hover lacks the witness:\n%s", hover)
	}
	e.Settle()
	best := e.Actions("flaw.pddl", goal)[0]
	if !best.IsPreferred || !strings.Contains(best.Title, "in direct_approval (verified, minimal)") {
		t.Fatalf("the first action is %+v", best)
	}
	must(t, e.Run(best))
	e.Settle()
	if status := e.Status("flaw.pddl"); status.State != "safe" || len(e.Diagnostics("flaw.pddl")) > 0 || e.Has("domain.pddl", "flaw-step") {
		t.Errorf("after the repair: %+v, %v, %v", status, e.Diagnostics("flaw.pddl"), e.Diagnostics("domain.pddl"))
	}
	must(t, e.Call("shutdown", nil, nil))
	if e.Notify("exit", nil); e.ExitCode() != 0 {
		t.Errorf("the exit code is %d", e.ExitCode())
	}
}
