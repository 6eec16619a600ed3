package analysis_test

import (
	"context"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
)

func setOf(t modeltest.T, m gen.Model) *analysis.Set {
	documents := []*analysis.Document{{Path: "domain.pddl", Text: m.Domain, Standing: analysis.Named}}
	for i, text := range append(m.Flaws[:len(m.Flaws):len(m.Flaws)], m.Kept...) {
		documents = append(documents, &analysis.Document{Path: fmt.Sprintf("p%d.pddl", i), Text: text, Standing: analysis.Named})
	}
	snapshot := analysis.NewSnapshot(documents, model.Flaw)
	if findings := snapshot.AllDiagnostics(); analysis.HasErrors(findings) {
		t.Fatalf("%v", findings)
	}
	return snapshot.Sets()[0]
}

func TestVerdictsEqualNaiveSearch(t *testing.T) {
	testkit.Check(t, 600, func(t *rapid.T) {
		m := gen.Scramble(t, gen.Models(gen.Options{Size: gen.Medium, Features: gen.All, Flaws: 3}).Draw(t, "model"))
		for i, p := range setOf(t, m).Problems {
			oracle := m.Oracle().Flaws[i]
			length, reachable := oracle.Shortest()
			v := p.Check(context.Background(), analysis.CheckOptions{})
			if v.Answer == analysis.Unknown || (v.Answer == analysis.Reachable) != reachable {
				t.Fatalf("problem %d is %v, but naive search says reachable = %v", i, v.Answer, reachable)
			}
			if !reachable {
				continue
			}
			if !v.Shortest || len(v.Steps) != length {
				t.Fatalf("problem %d: %v (shortest: %v), want %d steps", i, v.Labels(), v.Shortest, length)
			}
			if err := oracle.Replay(actions(v)); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func actions(v *analysis.Verdict) (steps []string) {
	for _, step := range v.Steps {
		steps = append(steps, step.Action)
	}
	return steps
}

// repairOf runs a method, and checks each repair that it calls verified in the oracle.
func repairOf(t *rapid.T, m gen.Model, method string, level naive.Level, objective naive.Objective) *analysis.Outcome {
	opts := analysis.DefaultRepairOptions()
	opts.Method, opts.Level, opts.Objective, opts.HiGHS, opts.Alternatives = method, string(level), string(objective), "none", 1
	outcome, err := setOf(t, m).Repair(context.Background(), opts)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range outcome.Repairs {
		modifications := modeltest.ForOracle(r.Modifications)
		if err := m.Oracle().CheckRepair(modifications); (err == nil) != r.Verified {
			t.Fatalf("%s: %s is %s, but the oracle says %v", method, r.Description(), r.Standing(), err)
		}
		if cost, err := m.Oracle().Cost(modifications, objective); err != nil || cost != r.Cost {
			t.Fatalf("%s: %s costs %d, not %d (%v)", method, r.Description(), cost, r.Cost, err)
		}
	}
	return outcome
}

func checkOptimal(t *rapid.T, method string, outcome *analysis.Outcome, best naive.Best) {
	switch {
	case !best.Found && !best.Exact:
		if outcome.Status != analysis.Impossible && (outcome.Status != analysis.Repaired || !outcome.Repairs[0].Minimal()) {
			t.Fatalf("%s: %s (%s)", method, outcome.Status, outcome.Reason)
		}
	case !best.Found:
		if outcome.Status != analysis.Impossible {
			t.Fatalf("%s: %s (%s), but no repair exists", method, outcome.Status, outcome.Reason)
		}
	case len(best.Repair) == 0:
		if outcome.Status != analysis.AlreadySafe {
			t.Fatalf("%s: %s (%s), but the model is safe", method, outcome.Status, outcome.Reason)
		}
	case outcome.Status != analysis.Repaired:
		t.Fatalf("%s: %s (%s), but %v is a repair", method, outcome.Status, outcome.Reason, best.Repair)
	default:
		if r := outcome.Repairs[0]; !r.Minimal() || r.Cost != best.Cost || len(r.Modifications) != len(best.Repair) {
			t.Fatalf("%s: %s (%s), but the best is %v", method, r.Description(), r.Standing(), best.Repair)
		}
	}
}

var (
	levels     = rapid.SampledFrom([]naive.Level{naive.Schema, naive.Ground})
	objectives = rapid.SampledFrom([]naive.Objective{naive.Modifications, naive.Actions, naive.Predicates})
)

func TestOptimalMethodsEqualBruteForce(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		level, objective := levels.Draw(t, "level"), objectives.Draw(t, "objective")
		m := gen.Models(gen.Options{Size: gen.Tiny, Features: gen.All, Level: level, Flaws: 2, Kept: 2}).Draw(t, "model")
		best := m.Oracle().BestRepair(level, objective, gen.TinyCandidates)
		methods := []string{"exact", "bfs"}
		if len(m.Kept) == 0 {
			methods = append(methods, "allmin")
		}
		for _, method := range methods {
			checkOptimal(t, method, repairOf(t, m, method, level, objective), best)
		}
	})
}

func TestOptimalMethodsEqualBruteForceOnWiderModels(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		level := levels.Draw(t, "level")
		m := gen.Models(gen.Options{Size: gen.Small, Features: gen.All, Level: level, Flaws: 2, Kept: 2}).Draw(t, "model")
		const maxSize = 2
		best := m.Oracle().BestRepair(level, naive.Modifications, maxSize)
		outcome := repairOf(t, m, "exact", level, naive.Modifications)
		if checkOptimal(t, "exact", outcome, best); best.Found {
			checkOptimal(t, "bfs", repairOf(t, m, "bfs", level, naive.Modifications), best)
		} else if outcome.Status == analysis.Repaired && outcome.LowerBound <= maxSize {
			t.Fatalf("the lower bound is %d, but brute force finds nothing up to %d", outcome.LowerBound, maxSize)
		}
	})
}

func TestOtherMethodsClaimOnlyWhatIsTrue(t *testing.T) {
	repaired := map[string]int{}
	methods := []string{"aga", "dfs", "mcts", "allmin"}
	testkit.Check(t, 200, func(t *rapid.T) {
		level := levels.Draw(t, "level")
		m := gen.Models(gen.Options{Size: gen.Tiny, Features: gen.All, Level: level, Flaws: 2, Kept: 1}).Draw(t, "model")
		best := m.Oracle().BestRepair(level, naive.Modifications, gen.TinyCandidates)
		for _, method := range methods {
			outcome := repairOf(t, m, method, level, naive.Modifications)
			isSafe := best.Found && best.Cost == 0
			if best.Found && (outcome.Status == analysis.Impossible || outcome.LowerBound > best.Cost) || isSafe != (outcome.Status == analysis.AlreadySafe) {
				t.Fatalf("%s: %s with lower bound %d, but the best is %v", method, outcome.Status, outcome.LowerBound, best)
			}
			if outcome.Status == analysis.Repaired {
				repaired[method]++
			}
		}
	})
	for _, method := range methods {
		if repaired[method] == 0 {
			t.Errorf("%s repaired nothing", method)
		}
	}
}
