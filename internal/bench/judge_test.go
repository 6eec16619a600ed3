package bench_test

import (
	"path/filepath"
	"testing"
	"time"

	"github.com/pddl-shield/pddl-shield/internal/bench"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

// eachProbedModel runs a test for each model of testdata/repairs and testdata/blind.
func eachProbedModel(t *testing.T, test func(t *testing.T, c bench.Config, model string)) {
	models, err := bench.ProbedModels(filepath.Join(testkit.Root(t), "testdata", "repairs"), filepath.Join(testkit.Root(t), "testdata", "blind"))
	if err != nil {
		t.Fatal(err)
	}
	for _, model := range models {
		t.Run(filepath.Base(model), func(t *testing.T) {
			test(t, bench.Config{Binary: testkit.Binary(t), Scratch: t.TempDir(), Timeout: time.Minute, Memory: "2GiB"}, model)
		})
	}
}

func TestProbesAcceptTheFixAndNotTheBug(t *testing.T) {
	eachProbedModel(t, func(t *testing.T, c bench.Config, model string) {
		fixed, err := c.JudgeFix(t.Context(), model)
		if err != nil || !fixed.Acceptable() {
			t.Errorf("the fix is not acceptable: %v %s %v", fixed.Failed, fixed.Mistake, err)
		}
		unchanged, err := c.JudgeFile(t.Context(), model, "domain.pddl")
		if err != nil || unchanged.Mistake != "" || unchanged.Acceptable() {
			t.Errorf("the unchanged domain is acceptable or was not judged: %s %v", unchanged.Mistake, err)
		}
	})
}

func TestTheFirstWideRepairIsAcceptable(t *testing.T) {
	eachProbedModel(t, func(t *testing.T, c bench.Config, model string) {
		j, err := c.JudgeRepair(t.Context(), model, "wide")
		if err != nil || !j.Acceptable() {
			t.Errorf("%s is not acceptable: %v %s %v", j.Change, j.Failed, j.Mistake, err)
		}
	})
}

// In these two, the smallest repairs include a deadlock, and one that keeps a goal only by the very race.
func TestAHarmfulSchemaRepairIsNotFirstOrCarriesAWarning(t *testing.T) {
	for _, name := range []string{"peterson", "therac25"} {
		c := bench.Config{Binary: testkit.Binary(t), Scratch: t.TempDir(), Timeout: time.Minute, Memory: "2GiB"}
		j, err := c.JudgeRepair(t.Context(), filepath.Join(testkit.Root(t), "testdata", "repairs", name), "schema")
		if err != nil || !j.Acceptable() && len(j.SideEffects) == 0 {
			t.Errorf("%s: %s comes first with no warning: %v %s %v", name, j.Change, j.Failed, j.Mistake, err)
		}
	}
}
