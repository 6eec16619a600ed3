package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

var bothLevels = []modify.Level{modify.Schema, modify.Wide}

// modified returns each task of an oracle after some modifications, the flaws first.
func modified(t modeltest.T, oracle *naive.Set, modifications []naive.Modification) (tasks []*naive.Task) {
	for _, task := range slices.Concat(oracle.Flaws, oracle.Kept) {
		after, err := task.Modify(modifications...)
		if err != nil {
			t.Fatalf("%v: %v", modifications, err)
		}
		tasks = append(tasks, after)
	}
	return tasks
}

// searchNumeric reports whether a bounded search shows that modifications are a repair, and whether it shows that they are none.
func searchNumeric(t modeltest.T, oracle *naive.Set, modifications []naive.Modification) (passes, fails bool) {
	passes = true
	for i, task := range modified(t, oracle, modifications) {
		good, bad := naive.Exhausted, naive.Found
		if i >= len(oracle.Flaws) {
			good, bad = bad, good
		}
		ending := task.Search(gen.NumericStates).Ending
		if passes = passes && ending == good; ending == bad {
			return false, true
		}
	}
	return passes, false
}

// nearStates spells what a task does at first.
func nearStates(task *naive.Task) (lines []string) {
	const most = 30
	for facts := range task.States {
		if lines = append(lines, strings.Join(facts, " ")); len(lines) == most {
			break
		}
	}
	return lines
}

func TestNumericRepairsAndClaimsHoldInTheOracle(t *testing.T) {
	seen := tally{}
	testkit.Check(t, 20, func(t *rapid.T) {
		isFinite := rapid.Bool().Draw(t, "finite")
		m := gen.Models(gen.Options{Numbers: gen.AnyFlavour, Finite: isFinite, Features: gen.ADL | gen.Numeric, Flaws: 2, Kept: 1}).Draw(t, "model")
		level := rapid.SampledFrom(bothLevels).Draw(t, "level")
		c := wideCase{t, setOf(t, m), m.Oracle(), objectives.Draw(t, "objective"), seen}
		o := c.repair(t.Context(), level)
		seen[string(o.Status)]++
		if _, fails := searchNumeric(t, c.oracle, nil); fails && o.Status == analysis.AlreadySafe {
			t.Fatal("the model is not already safe")
		}
		for _, r := range offered(o) {
			c.checkNumericRepair(r, m)
			if r != o.Recommended && r.Verified && (r.Cost < o.LowerBound || level == modify.Schema && r.IsWide()) {
				t.Fatalf("at %s level with the lower bound %d: %s", level, o.LowerBound, describeOutcome(o))
			}
		}
		if o.LowerBound > 1 || o.Status == analysis.Impossible {
			seen["claim"]++
			for _, single := range c.oracle.Candidates(naive.Schema) {
				if passes, _ := searchNumeric(t, c.oracle, []naive.Modification{single}); passes {
					t.Fatalf("%v is a repair, against %s", single, describeOutcome(o))
				}
			}
		}
	})
	seen.require(t, 5, "repaired", "comparison")
}

func (c wideCase) checkNumericRepair(r *analysis.Repair, m gen.Model) {
	modifications := modeltest.ForOracle(r.Modifications)
	if err := c.oracle.CheckAllowed(modifications); err != nil {
		c.Fatalf("%s: %v", r.Description(), err)
	}
	if _, fails := searchNumeric(c, c.oracle, modifications); fails && r.Verified {
		c.Fatalf("%s is verified, but the oracle refutes it", r.Description())
	}
	if cost, err := c.oracle.Cost(modifications, c.objective); err != nil || cost != r.Cost {
		c.Fatalf("%s costs %d (%v), not %d", r.Description(), cost, err, r.Cost)
	}
	if slices.ContainsFunc(r.Modifications, (*modify.Modification).HasComparison) {
		c.seen["comparison"]++
	}
	written, err := naive.Load(r.Changes[0].Text(), m.Flaws[0])
	if err != nil {
		c.Fatal(err)
	}
	want := modified(c, c.oracle, modifications)[0]
	if got, want := written.Search(gen.NumericStates), want.Search(gen.NumericStates); got.Ending != want.Ending || len(got.Plan) != len(want.Plan) {
		c.Fatalf("%s: the text gives %v, the modified task %v", r.Description(), got, want)
	}
	if diff := cmp.Diff(nearStates(want), nearStates(written)); diff != "" {
		c.Fatalf("%s gave\n%s\n%s", r.Description(), r.Changes[0].Text(), diff)
	}
	if c.isExhaustible(modifications) {
		c.seen["audited"]++
		audit(c, c.set, r, c.seen)
	}
}

// isExhaustible reports whether the oracle can list all states, before and after some modifications.
func (c wideCase) isExhaustible(modifications []naive.Modification) bool {
	return !slices.ContainsFunc(slices.Concat(modified(c, c.oracle, nil), modified(c, c.oracle, modifications)), func(task *naive.Task) bool {
		_, all := task.Nearest(gen.NumericStates)
		return !all
	})
}
