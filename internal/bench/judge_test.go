package bench_test

import (
	"path/filepath"
	"testing"
	"time"

	"github.com/pddl-shield/pddl-shield/internal/bench"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

// eachProbedModel runs a test for each model of testdata/repairs.
func eachProbedModel(t *testing.T, test func(t *testing.T, c bench.Config, model string)) {
	models, err := bench.ProbedModels(filepath.Join(testkit.Root(t), "testdata", "repairs"))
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
