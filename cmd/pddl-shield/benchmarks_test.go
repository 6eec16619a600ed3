package main

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/bench/synth"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

// patient is a time limit that no correct run comes near, even on a busy machine.
const patient = "--timeout=10m"

func TestBenchmarkWitnessesReplay(t *testing.T) {
	folder := testkit.Shared(t, "benchmarks")
	for _, row := range testkit.Table(t, "witness.tsv") {
		t.Run(row["problem"], func(t *testing.T) {
			t.Parallel()
			got := shieldJSON(t, folder, 1, "check", row["domain"], row["problem"], patient).Problems[0]
			oracle, err := naive.Load(testkit.ReadFile(t, filepath.Join(folder, row["domain"])), testkit.ReadFile(t, filepath.Join(folder, row["problem"])))
			if err == nil {
				err = oracle.Replay(got.Plan)
			}
			if err != nil {
				t.Error(err)
			}
			if got.Shortest && row["shortest"] != "-" && strconv.Itoa(len(got.Plan)) != row["shortest"] {
				t.Errorf("%d steps are called shortest, want %s", len(got.Plan), row["shortest"])
			}
		})
	}
}

func TestShieldingBenchmark(t *testing.T) {
	folder := testkit.Shared(t, "benchmarks")
	for _, row := range testkit.Table(t, "shielding.tsv") {
		for method, column := range map[string]string{"aga": "aga", "exact": "optimum"} {
			t.Run(row["problem"]+"/"+method, func(t *testing.T) {
				t.Parallel()
				repaired := t.TempDir()
				out := shieldJSON(t, folder, 0, "repair", row["domain"], row["problem"], "--level=ground", "--method", method, "--out", repaired, patient)
				if strconv.Itoa(out.Size) != row[column] || !out.Verified || method == "exact" && !out.Optimal {
					t.Errorf("size %d (optimal: %v), want %s", out.Size, out.Optimal, row[column])
				}
				shieldJSON(t, repaired, 0, "check", ".", patient)
			})
		}
	}
}

func TestOptimaOfGraphsAreMinimumCuts(t *testing.T) {
	testkit.UseHiGHS(t)
	for _, shape := range synth.PaperShapes {
		graph := synth.Generate(shape, 1)
		domain, problem := graph.PDDL()
		folder := folderWith(t, map[string]string{"domain.pddl": domain, "problem.pddl": problem})
		for flags, solver := range map[string]string{"--method=exact": "", "--method=allmin": "highs", "--method=allmin --highs=none": "builtin"} {
			out := shieldJSON(t, folder, 0, append([]string{"repair", ".", "--level=ground", patient}, strings.Fields(flags)...)...)
			if out.Size != graph.MinimumCut() || !out.Optimal || out.Solver != solver || solver != "" && out.Plans != shape.Plans {
				t.Errorf("%v %s: size %d by %q from %d plans, want %d", shape, flags, out.Size, out.Solver, out.Plans, graph.MinimumCut())
			}
		}
	}
}

func TestMCTSIsReproducedByItsSeed(t *testing.T) {
	folder := folderWith(t, bundled(t, "examples/cloud-access"))
	answers := map[string]bool{}
	for seed := range 4 {
		args := []string{"repair", "flaw-leak.pddl", "flaw-revoked.pddl", "--method=mcts", fmt.Sprint("--seed=", seed)}
		answer := shieldJSON(t, folder, 0, args...).String()
		if again := shieldJSON(t, folder, 0, args...).String(); again != answer {
			t.Errorf("seed %d gave %s, then %s", seed, answer, again)
		}
		answers[answer] = true
	}
	if len(answers) == 1 {
		t.Error("the seed makes no difference")
	}
}

func TestTooFewPlansAreInsufficient(t *testing.T) {
	r := shield(t, folderWith(t, bundled(t, "examples/separation-of-duty")), "repair", "flaw.pddl", "--method=allmin", "--max-plans=1", "--level=ground", "--highs=none")
	if r.exit != 1 || !strings.Contains(r.stdout, "leaves problem flaw reachable.\n  1. (enter") {
		t.Errorf("exit %d:\n%s", r.exit, r.stdout)
	}
}

func TestAllminSaysWhenItsPlansAreNotShortestFirst(t *testing.T) {
	folder := testkit.Shared(t, "benchmarks", "ipc", "rovers")
	for problem, want := range map[string]bool{"p04.pddl": false, "p06.pddl": true} {
		out := shieldJSON(t, folder, 0, "repair", "domain.pddl", problem, "--level=ground", "--method=allmin", "--max-plans=10", "--highs=none", patient)
		if out.Plans != 10 || out.NotShortestFirst != want {
			t.Errorf("%s: %d plans, notShortestFirst: %v", problem, out.Plans, out.NotShortestFirst)
		}
	}
}
