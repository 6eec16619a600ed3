package highs

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

// Some releases abort on a rare program, so the answer is checked whichever solver gave it.
func TestNativeHiGHSAgreesWithTheBuiltInSolver(t *testing.T) {
	const programs = 20
	for _, path := range testkit.NativeHiGHS(t) {
		t.Setenv("PATH", filepath.Dir(path)+string(os.PathListSeparator)+os.Getenv("PATH"))
		answered := 0
		for seed := range uint64(programs) {
			r := rand.New(rand.NewPCG(seed, 0))
			p := randomProgram(r, 30+r.IntN(100), 1+r.IntN(3), 5+r.IntN(20))
			choice, _ := Choose("")
			want, _ := zeroone.SolveProgram(t.Context(), p)
			got, err := choice.Solve(t.Context(), p)
			if err != nil || got.Feasible != want.Feasible || !slices.Equal(costs(p, got), costs(p, want)) {
				t.Errorf("%s, seed %d: the costs are %v (%v), want %v", path, seed, costs(p, got), err, costs(p, want))
			}
			if choice.Name() == "highs" {
				answered++
			} else {
				t.Log(choice.Note())
			}
		}
		if answered < programs*9/10 {
			t.Errorf("%s answered only %d of %d programs", path, answered, programs)
		}
	}
}

func TestTheTimeLimitOfANativeHiGHSIsNoFailure(t *testing.T) {
	for _, path := range testkit.NativeHiGHS(t) {
		solver := find(t, path)
		solver.command = append(solver.command, "--time_limit", "0.000001")
		_, err := solver.Solve(t.Context(), randomProgram(rand.New(rand.NewPCG(1, 1)), 80, 1, 25))
		if limit.KindOf(err) != limit.Time {
			t.Errorf("%s: got %v", path, err)
		}
	}
}
