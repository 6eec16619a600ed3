package analysis_test

import (
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/disk"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
)

func endingOnGrid(t *rapid.T, task *naive.Task, role naive.Role) naive.Ending {
	result, err := task.SearchGrid(role, gen.Grid)
	if err != nil {
		t.Fatal(err)
	}
	return result.Ending
}

func TestTimedRepairsAndClaimsHoldOnTheGrid(t *testing.T) {
	seen := tally{}
	testkit.Check(t, 24, func(t *rapid.T) {
		m := gen.Models(gen.Options{Time: true, Features: gen.ADL | gen.Temporal, Kept: 1}).Draw(t, "model")
		// A kept goal that is lost already would leave little to repair.
		if endingOnGrid(t, m.Oracle().Kept[0], naive.Kept) != naive.Found {
			m.Kept = nil
		}
		c := wideCase{t, setOf(t, m), m.Oracle(), objectives.Draw(t, "objective"), seen}
		o := c.repair(t.Context(), rapid.SampledFrom(bothLevels).Draw(t, "level"))
		seen[string(o.Status)]++
		if o.Status == analysis.AlreadySafe && endingOnGrid(t, c.oracle.Flaws[0], naive.Flaw) == naive.Found {
			t.Fatal("the model is not already safe")
		}
		for _, r := range offered(o) {
			if r.Verified {
				c.checkTimedRepair(r, m)
			}
			if r != o.Recommended && r.Verified && (r.Cost < o.LowerBound || o.Status != analysis.Repaired) {
				t.Fatal(describeOutcome(o))
			}
		}
	})
	seen.require(t, 2, "repaired", "timed", "kept")
}

func (c wideCase) checkTimedRepair(r *analysis.Repair, m gen.Model) {
	modifications := modeltest.ForOracle(r.Modifications)
	if err := c.oracle.CheckAllowed(modifications); err != nil {
		c.Fatalf("%s: %v", r.Description(), err)
	}
	if cost, err := c.oracle.Cost(modifications, c.objective); err != nil || cost != r.Cost {
		c.Fatalf("%s costs %d (%v), not %d", r.Description(), cost, err, r.Cost)
	}
	if slices.ContainsFunc(modifications, func(m naive.Modification) bool { return m.When != "" }) {
		c.seen["timed"]++
	}
	text, tasks := r.Changes[0].Text(), modified(c, c.oracle, modifications)
	if endingOnGrid(c.T, tasks[0], naive.Flaw) == naive.Found {
		c.Fatalf("%s leaves the flaw:\n%s", r.Description(), text)
	}
	if len(m.Kept) == 0 {
		return
	}
	// The grid may miss a plan, so the one that is found in the text must be valid in the modified task.
	m.Domain, m.Flaws = text, nil
	kept := setOf(c, m).Problems[0]
	plan, err := naive.ReadTimedPlan(kept.PlanFile(kept.Check(c.Context(), analysis.CheckOptions{})))
	if err == nil {
		err = tasks[len(tasks)-1].CheckKept(plan)
	}
	if c.seen["kept"]++; err != nil {
		c.Fatalf("%s: %v\n%s", r.Description(), err, text)
	}
}

func TestCutWithNumbersAndTime(t *testing.T) {
	for name, want := range map[string]string{"overdraft": "settle", "patrol": "move"} {
		set, err := disk.Load([]string{filepath.Join(testkit.Root(t), "testdata", "examples", name)}, nil).OnlySet()
		if err != nil {
			t.Fatal(err)
		}
		flaw := set.Problems[slices.IndexFunc(set.Problems, func(p *analysis.Problem) bool { return p.Role == model.Flaw })]
		o, err := set.Repair(t.Context(), analysis.DefaultRepairOptions())
		if err != nil {
			t.Fatal(err)
		}
		v := flaw.Check(t.Context(), analysis.CheckOptions{})
		// In both, the last step of the action is the one that can no longer be taken.
		last := len(v.Steps) - 1
		for set.Domain.Actions[v.Steps[last].Schema].Name != want {
			last--
		}
		if cut := o.Repairs[0].Cut(t.Context(), flaw, v); cut != last {
			t.Errorf("%s cuts %v at %d, want %d", o.Repairs[0].Description(), v.Labels(), cut, last)
		}
	}
}
