package reach

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Random tasks are too small and too plain to start every pruning. These tests
// take real models, with goals that a random walk has reached.

func TestNoTechniqueRefutesAWalkInTheExamples(t *testing.T) {
	problems, _ := filepath.Glob(filepath.Join(testkit.Root(t), "testdata", "examples", "*", "flaw*.pddl"))
	if len(problems) == 0 {
		t.Fatal("no examples")
	}
	for _, problem := range problems {
		// The techniques that this tests are those of classical planning.
		domain := filepath.Join(filepath.Dir(problem), "domain.pddl")
		if p := modeltest.Files(t, domain, problem); !ground.HasNumbers(p) && !p.Domain.Has(model.DurativeActions) {
			checkWalks(t, domain, problem)
		}
	}
}

// largeFamilies are slow to ground and to walk, so only a run with REACH_SOAK takes them.
var largeFamilies = []string{
	"agricola-opt18-strips", "flashfill-sat18-adl", "folding-opt23-adl", "snake-opt18-strips", "thoughtful-mco14-strips", "bag-gripper",
}

func TestNoTechniqueRefutesAWalkInTheBenchmarks(t *testing.T) {
	checked := map[string]bool{}
	for _, row := range slices.Concat(testkit.Table(t, "witness.tsv"), testkit.Table(t, "proof.tsv")) {
		family := filepath.Dir(row["problem"])
		isLeftOut := os.Getenv("REACH_SOAK") == "" && slices.Contains(largeFamilies, filepath.Base(family))
		if !checked[family] && !isLeftOut {
			checked[family] = true
			checkWalks(t, testkit.Shared(t, "benchmarks", row["domain"]), testkit.Shared(t, "benchmarks", row["problem"]))
		}
	}
}

// checkWalks tries 2 walks, or REACH_SOAK times as many.
func checkWalks(t *testing.T, domain, problem string) {
	t.Run(filepath.Base(filepath.Dir(problem))+"/"+filepath.Base(problem), func(t *testing.T) {
		walks, effort := 2, int64(2*budget.Millisecond)
		if factor, err := strconv.Atoi(os.Getenv("REACH_SOAK")); err == nil {
			walks, effort = factor*walks, 5*effort
		}
		whole, err := ground.Ground(t.Context(), modeltest.Files(t, domain, problem), ground.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for seed := range uint64(walks) {
			goal, steps := walk(whole, rand.New(rand.NewPCG(seed, 1)))
			checkReachable(t, whole.WithGoal(goal), steps, effort)
			if t.Failed() {
				t.Fatalf("the seed was %d", seed)
			}
		}
	})
}

// walk returns a part of the state after some random steps: either all that
// changed, or a few of those facts and a few others.
func walk(t *task.Task, random *rand.Rand) (goal task.Condition, steps int) {
	initial, s := t.Initial(), t.Initial()
	for most := 4 << random.IntN(5); steps < most; steps++ {
		order := random.Perm(len(t.Actions))
		i := slices.IndexFunc(order, func(a int) bool { return t.Actions[a].Pre.Holds(s) })
		if i < 0 {
			break
		}
		t.Apply(s, order[i])
	}
	changed, unchanged := []int{3, 8, len(s)}[random.IntN(3)], random.IntN(6)
	for _, f := range random.Perm(len(s)) {
		wanted := &unchanged
		if s[f] != initial[f] {
			wanted = &changed
		}
		switch {
		case *wanted == 0:
		case s[f]:
			goal.True, *wanted = append(goal.True, task.Fact(f)), *wanted-1
		case random.IntN(len(s)) < 2 || initial[f] && random.IntN(8) == 0:
			goal.False, *wanted = append(goal.False, task.Fact(f)), *wanted-1
		}
	}
	return goal, steps
}

// checkReachable takes a task with a plan of the given length.
func checkReachable(t *testing.T, solvable *task.Task, steps int, effort int64) {
	simple := simplified(solvable)
	if simple == nil {
		t.Error("a false proof by relaxed reachability")
		return
	}
	simple.DropRepeats(budget.Unlimited())
	var shortest []int
	for _, technique := range techniques {
		var got explained
		// A technique that runs out of effort claims nothing.
		_ = budget.Run(t.Context(), budget.Limits{Ticks: effort}, func(m *budget.Meter) { got = technique.run(m, simple.Task) })
		if got.Exhausted {
			t.Errorf("a false proof by %s: %s", technique.name, got.explanation)
		}
		if !got.Found {
			continue
		}
		if _, ok := solvable.Replay(simple.Original(got.Plan)); !ok {
			t.Errorf("the plan of %s does not replay", technique.name)
		}
		if steps = min(steps, len(got.Plan)); technique.shortest {
			shortest = append(shortest, len(got.Plan))
		}
	}
	if slices.ContainsFunc(shortest, func(length int) bool { return length > steps }) {
		t.Errorf("the shortest plans have %v steps, but there is one of %d", shortest, steps)
	}
}
