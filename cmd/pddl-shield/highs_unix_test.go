//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

func TestAFoundHiGHSThatFailsIsReplacedAndANamedOneIsNot(t *testing.T) {
	folder := folderWith(t, bundled(t, "examples/approval"))
	testkit.Binary(t)
	for _, script := range []string{"kill -KILL $$", "echo garbage > solution.txt"} {
		highs := testkit.PutHiGHSOnPath(t, script)
		if r := shield(t, folder, "repair", ".", "--method=allmin"); r.exit != 0 || !strings.Contains(r.stdout, "solver: builtin") || !strings.Contains(r.stdout, "took over") {
			t.Errorf("%s: exit %d:\n%s%s", script, r.exit, r.stdout, r.stderr)
		}
		if out := shieldJSON(t, folder, 0, "repair", ".", "--method=allmin"); out.Solver != "builtin" || !out.Verified || !strings.Contains(out.SolverNote, "HiGHS") {
			t.Errorf("%s: %+v", script, out)
		}
		if r := shield(t, folder, "repair", ".", "--method=allmin", "--highs", highs); r.exit != 2 || !strings.Contains(r.stderr, "HiGHS") {
			t.Errorf("%s, named: exit %d:\n%s", script, r.exit, r.stderr)
		}
	}
}

func TestAllminOnANativeHiGHS(t *testing.T) {
	testkit.Binary(t)
	for _, highs := range testkit.NativeHiGHS(t) {
		t.Setenv("PATH", filepath.Dir(highs)+string(os.PathListSeparator)+os.Getenv("PATH"))
		for _, example := range []string{"approval", "separation-of-duty"} {
			folder := folderWith(t, bundled(t, "examples/"+example))
			want := shieldJSON(t, folder, 0, "repair", ".", "--method=allmin", "--highs=none", "--max-plans=50", patient)
			got := shieldJSON(t, folder, 0, "repair", ".", "--method=allmin", "--max-plans=50", patient)
			if got.Solver != "highs" || !got.Verified || got.Size != want.Size {
				t.Errorf("%s on %s: got %+v, want size %d", highs, example, got, want.Size)
			}
		}
	}
}
