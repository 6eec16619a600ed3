package lsp_test

import (
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/lsp/lsptest"
)

func TestTheUserHearsThatHiGHSWasReplaced(t *testing.T) {
	testkit.PutHiGHSOnPath(t, "exit 3")
	e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval"), Options: lsptest.Object{"method": "allmin"}})
	e.Open("flaw.pddl")
	e.AwaitMessage("window/showMessage", "built-in solver took over")
	var run struct{ Status, Solver, SolverNote string }
	must(t, e.Command("repair", lsptest.Object{"uri": e.URI("flaw.pddl")}, &run))
	if run.Status != "repaired" || run.Solver != "builtin" || !strings.Contains(run.SolverNote, "exit status 3") {
		t.Errorf("the run is %+v", run)
	}
}
