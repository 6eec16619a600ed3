package highs

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

func find(t *testing.T, setting string) *Solver {
	t.Helper()
	solver, err := Find(setting)
	if solver == nil {
		t.Fatalf("no HiGHS for %q: %v", setting, err)
	}
	return solver
}

// randomProgram repeats literals in clauses, and in objectives of the given length.
func randomProgram(r *rand.Rand, clauses, objectives, length int) *zeroone.Program {
	p := &zeroone.Program{}
	var vars []zeroone.Lit
	for range 25 {
		vars = append(vars, p.NewVar())
	}
	draw := func(count, negatedPercent int) (lits []zeroone.Lit) {
		for i := range count {
			if lits = append(lits, vars[r.IntN(len(vars))]); r.IntN(100) < negatedPercent {
				lits[i] = lits[i].Not()
			}
		}
		return lits
	}
	for range clauses {
		p.AddClause(draw(2+r.IntN(3), 30)...)
	}
	for range objectives {
		p.Objectives = append(p.Objectives, draw(length, 0))
	}
	return p
}

func costs(p *zeroone.Program, s zeroone.Solution) (all []int) {
	for _, objective := range p.Objectives {
		if s.Feasible {
			all = append(all, len(objective)-len(slices.DeleteFunc(slices.Clone(objective), s.Value)))
		}
	}
	return all
}

func checkAgreement(t rapid.TB, solver *Solver, p *zeroone.Program) zeroone.Solution {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), time.Hour)
	defer cancel()
	want, _ := zeroone.SolveProgram(ctx, p)
	got, err := solver.Solve(ctx, p)
	if err != nil || got.Feasible != want.Feasible || !slices.Equal(costs(p, got), costs(p, want)) {
		t.Fatalf("got %v at %v, %v; want %v at %v", got, costs(p, got), err, want, costs(p, want))
	}
	return got
}

func TestAgreesWithTheBuiltInSolver(t *testing.T) {
	testkit.UseHiGHS(t)
	solver := find(t, "")
	testkit.Check(t, 6, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		checkAgreement(t, solver, randomProgram(r, 30+r.IntN(50), 1+r.IntN(3), 5+r.IntN(20)))
	})
}

func TestUnusualPrograms(t *testing.T) {
	testkit.UseHiGHS(t)
	r := rand.New(rand.NewPCG(1, 1))
	for name, c := range map[string]struct {
		program  *zeroone.Program
		feasible bool
	}{
		"empty":                  {&zeroone.Program{}, true},
		"empty clause":           {&zeroone.Program{Clauses: [][]zeroone.Lit{{}}}, false},
		"infeasible":             {randomProgram(r, 400, 1, 5), false},
		"no objective":           {randomProgram(r, 30, 0, 0), true},
		"too many for one solve": {randomProgram(r, 30, 8, 9), true},
	} {
		t.Run(name, func(t *testing.T) {
			if got := checkAgreement(t, find(t, ""), c.program); got.Feasible != c.feasible {
				t.Errorf("feasible is %v", got.Feasible)
			}
		})
	}
}

func TestScriptOfAnEditorPlugin(t *testing.T) {
	testkit.UseHiGHS(t)
	t.Setenv("PDDL_SHIELD_HIGHS_SCRIPT", filepath.Join(testkit.Root(t), "solvers", "highs", "highs.cjs"))
	t.Setenv("PDDL_SHIELD_NODE", testkit.Tool(t, "node"))
	t.Setenv("PATH", "")
	checkAgreement(t, find(t, ""), randomProgram(rand.New(rand.NewPCG(1, 1)), 30, 1, 20))
}

func TestPackageInTheWorkingFolderIsNotUsed(t *testing.T) {
	testkit.Tool(t, "node")
	dir := t.TempDir()
	if err := writeFiles(dir, map[string]string{"node_modules/highs/package.json": "{}"}); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	t.Setenv("NODE_PATH", "")
	without, _ := Find("")
	t.Setenv("NODE_PATH", "node_modules"+string(os.PathListSeparator))
	with, _ := Find("")
	for _, solver := range []*Solver{without, with} {
		if solver != nil && strings.Contains(solver.files["node_modules/highs.js"], filepath.Base(filepath.Dir(dir))) ||
			(with == nil) != (without == nil) {
			t.Errorf("found %v", solver)
		}
	}
}

func TestSettings(t *testing.T) {
	if solver, err := Find("none"); solver != nil || err != nil {
		t.Errorf("none: got %v, %v", solver, err)
	}
	for _, setting := range []string{"no-such-highs --fast", `"unclosed`, `""`, t.TempDir()} {
		if _, err := Find(setting); err == nil || !strings.Contains(err.Error(), "as HiGHS") {
			t.Errorf("%s: got %v", setting, err)
		}
	}
	got, _ := splitCommand(`"C:\Program Files\node.exe"  --x='a "b"' c`)
	if want := []string{`C:\Program Files\node.exe`, `--x=a "b"`, "c"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
