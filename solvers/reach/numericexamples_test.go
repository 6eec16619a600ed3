package reach

import (
	"context"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

func groundText(t modeltest.T, domain, problem string) *task.Task {
	grounded, err := ground.Ground(context.Background(), modeltest.Problem(t, modeltest.Domain(t, domain), problem), ground.Options{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return grounded
}

// Each archive is a safe model with infinitely many states, and a part of the proof that the numeric provers give.
func TestNumericProofsOfExamples(t *testing.T) {
	paths, err := filepath.Glob("testdata/numbers/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no examples: ", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			files := map[string]string{}
			for _, file := range txtar.Parse([]byte(testkit.ReadFile(t, path))).Files {
				files[file.Name] = string(file.Data)
			}
			model := groundText(t, files["domain.pddl"], files["problem.pddl"])
			answer, err := budget.Race(budget.Unlimited(), 200*budget.Millisecond, numericProofJobs(model))
			if err != nil || answer.Verdict != Unreachable {
				t.Fatalf("got %+v, %v", answer, err)
			}
			if got, want := answer.Proof.Technique+": "+answer.Proof.Explanation, strings.TrimSpace(files["proof"]); want == "" || !strings.Contains(got, want) {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		})
	}
}

func TestEachNumericProverAgreesWithTheNaiveInterpreter(t *testing.T) {
	all := newTally()
	testkit.Check(t, 100, func(r *rapid.T) {
		model := gen.Models(gen.Options{Numbers: gen.AnyFlavour, Features: gen.All | gen.Numeric, Flaws: 2}).Draw(r, "model")
		for i, flaw := range model.Oracle().Flaws {
			all.check(r, "a flaw", groundText(r, model.Domain, model.Flaws[i]), nil, flaw.Search(200).Ending == naive.Found)
		}
	})
	all.requireFairShares(t)
}
