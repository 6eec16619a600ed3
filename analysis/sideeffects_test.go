package analysis_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/disk"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// tally counts the cases of each kind that a property met.
type tally map[string]int

// require fails the test for each kind that was met too seldom to mean anything.
func (c tally) require(t *testing.T, least int, kinds ...string) {
	t.Helper()
	t.Log(c)
	for _, kind := range kinds {
		if c[kind] < least {
			t.Errorf("only %d cases of %q", c[kind], kind)
		}
	}
}

// offered lists the repairs of an outcome, with the recommended one.
func offered(o *analysis.Outcome) []*analysis.Repair {
	if o.Recommended == nil {
		return o.Repairs
	}
	return append(slices.Clone(o.Repairs), o.Recommended)
}

// parsePlan reads steps such as "(flip a) [outcome 2.1]".
func parsePlan(labels []string) naive.Pin {
	var steps []analysis.Step
	for _, label := range labels {
		action, outcome, _ := strings.Cut(label, " [outcome ")
		steps = append(steps, analysis.Step{Action: action, Outcome: strings.TrimSuffix(outcome, "]")})
	}
	return pinOf(steps)
}

func reachesGoal(task *naive.Task, labels []string) bool {
	plan := parsePlan(labels)
	return task.ReplayOutcomes(plan.Steps, plan.Outcomes) == nil
}

// after returns the task that starts where a plan ends, or nil if that cannot run.
func after(task *naive.Task, labels []string) *naive.Task {
	plan := parsePlan(labels)
	later, _ := task.StartingAfter(plan.Steps, plan.Outcomes)
	return later
}

func hasPlan(task *naive.Task) bool {
	_, reachable := task.Shortest()
	return reachable
}

func endsWith(plan []string, action string) bool {
	return len(plan) > 0 && strings.EqualFold(strings.Fields(strings.NewReplacer("(", " ", ")", " ").Replace(plan[len(plan)-1]))[0], action)
}

func expect(holds bool, otherwise string) error {
	if holds {
		return nil
	}
	return errors.New(otherwise)
}

// auditor checks what is said about one repair in the naive interpreter.
type auditor struct {
	t             modeltest.T
	set           *analysis.Set
	modifications []naive.Modification
}

func (a auditor) load(p *analysis.Problem, modifications ...naive.Modification) *naive.Task {
	task, err := naive.Load(a.set.Document.Text, p.Document.Text)
	if err == nil {
		task, err = task.Modify(modifications...)
	}
	if err != nil {
		a.t.Fatalf("%v", err)
	}
	return task
}

// anyProblemLists reports whether a list of schemas holds one, for some problem of the set.
func (a auditor) anyProblemLists(list func(*naive.Task) []string, schema string, modifications ...naive.Modification) bool {
	return slices.ContainsFunc(a.set.Goals(), func(p *analysis.Problem) bool {
		return slices.Contains(list(a.load(p, modifications...)), strings.ToLower(schema))
	})
}

func (a auditor) check(e analysis.SideEffect) error {
	var old, now *naive.Task
	if e.Problem != nil {
		old, now = a.load(e.Problem), a.load(e.Problem, a.modifications...)
	}
	// The messages of the kinds that are about an action or a predicate start with its name.
	subject := strings.Fields(e.Message)[0]
	switch e.Kind {
	case rank.Stuck, rank.Trap:
		return checkDeadEnd(e.Kind, after(old, e.Plan), after(now, e.Plan))
	case rank.DeadAction:
		return cmp.Or(
			expect(!a.anyProblemLists((*naive.Task).SchemasThatRun, subject, a.modifications...), "it can still run"),
			expect(old == nil || endsWith(e.Plan, subject) && after(old, e.Plan) != nil, "the plan did not run it before"))
	case rank.IdleAction:
		return cmp.Or(
			expect(!a.anyProblemLists((*naive.Task).SchemasThatChange, subject, a.modifications...), "it still changes something"),
			expect(a.anyProblemLists((*naive.Task).SchemasThatChange, subject), "it changed nothing before"),
			expect(now == nil || endsWith(e.Plan, subject) && after(now, e.Plan) != nil, "the plan does not run it"))
	case rank.OtherPlan, rank.LongerPlan:
		return cmp.Or(
			expect(e.Problem.Role.IsKept(), "the problem is no kept goal"),
			expect(reachesGoal(old, e.Before), "the old plan never worked"),
			expect(!reachesGoal(now, e.Before), "the old plan still works"),
			expect(reachesGoal(now, e.Plan), "the new plan does not work"),
			expect(e.Kind == rank.OtherPlan || len(e.Plan) > len(e.Before), "the new plan is not longer"))
	case rank.FlawReturns:
		larger, name, err := now.WithCopy(e.Copy.Like, e.Copy.Without...)
		if err != nil {
			return err
		}
		return cmp.Or(
			expect(e.Problem.Role == model.Flaw, "the problem is no flaw"),
			expect(strings.EqualFold(name, e.Copy.Object), "the copy is called "+name),
			expect(reachesGoal(larger, e.Plan), "the plan is no witness"))
	case rank.HidesFlaw:
		return expect(old == nil || reachesGoal(old, e.Plan) && after(now, e.Plan) != nil, "the plan is no witness whose steps still run")
	case rank.ChangesStatic:
		return expect(!slices.ContainsFunc(a.set.Goals(), func(p *analysis.Problem) bool { return changes(a.load(p), subject) }), "it changed before")
	case analysis.GainedConstants, analysis.SharedProblem, rank.Untried:
		return nil
	}
	return errors.New("this kind has no check")
}

// checkDeadEnd takes the tasks that start after the effect's plan, before the repair and with it.
func checkDeadEnd(kind rank.SideEffectKind, old, now *naive.Task) error {
	switch {
	case old == nil || now == nil:
		return errors.New("the plan does not run both with and without the repair")
	case kind == rank.Stuck:
		return cmp.Or(expect(now.IsStuck(), "something can still happen"), expect(!old.IsStuck(), "it was stuck before"))
	}
	return cmp.Or(expect(!hasPlan(now), "the goal is not lost"), expect(hasPlan(old), "the goal was lost before"))
}

// changes reports whether two reachable states differ in a predicate's facts.
func changes(task *naive.Task, predicate string) bool {
	seen := map[string]bool{}
	for facts := range task.States {
		seen[fmt.Sprint(slices.DeleteFunc(facts, func(fact string) bool { return !endsWith([]string{fact}, predicate) }))] = true
	}
	return len(seen) > 1
}

// audit checks each side effect of a repair, and what each modification is said to be there for.
func audit(t modeltest.T, set *analysis.Set, r *analysis.Repair, seen tally) {
	a := auditor{t, set, modeltest.ForOracle(r.Modifications)}
	for _, e := range r.SideEffects {
		if err := a.check(e); err != nil {
			t.Fatalf("%s (%s): %q is false, since %v\nplan: %v\nbefore: %v", r.Description(), r.Standing(), e.Message, err, e.Plan, e.Before)
		}
		seen[string(e.Kind)]++
	}
	for i, m := range r.Modifications {
		others := slices.Delete(slices.Clone(a.modifications), i, i+1)
		if w := r.Returns[i]; w != nil {
			if seen["without"]++; w.Problem.Role != model.Flaw || !reachesGoal(a.load(w.Problem, others...), w.Steps) {
				t.Fatalf("%s: without %q, %v is no witness", r.Description(), m, w.Steps)
			}
		}
		if kept := r.Saves[i]; kept != nil && kept.Role == model.Keep && len(kept.Pinned) == 0 {
			if seen["saves"]++; hasPlan(a.load(kept, others...)) {
				t.Fatalf("%s: without %q, %s is not lost", r.Description(), m, kept.Model.Name)
			}
		}
	}
}

func repairWith(t modeltest.T, set *analysis.Set, change func(*analysis.RepairOptions)) *analysis.Outcome {
	opts := analysis.DefaultRepairOptions()
	opts.HiGHS = "none"
	change(&opts)
	outcome, err := set.Repair(context.Background(), opts)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return outcome
}

func TestEachSideEffectIsTrue(t *testing.T) {
	for _, level := range analysis.Levels {
		t.Run(level, func(t *testing.T) {
			seen, counted := tally{}, map[string]naive.Level{"ground": naive.Ground}[level]
			testkit.Check(t, 80, func(t *rapid.T) {
				m := gen.Models(gen.Options{Size: gen.Small, Features: gen.All | gen.WideDirectives, Level: counted, Flaws: 2, Kept: 2}).Draw(t, "model")
				set, method := setOf(t, m), rapid.SampledFrom(analysis.Methods).Draw(t, "method")
				outcome := repairWith(t, set, func(o *analysis.RepairOptions) {
					o.Level, o.Method, o.Alternatives, o.Recommends, o.MaxPlans, o.MaxDepth = level, method, 5, true, 50, 4
				})
				for _, r := range offered(outcome) {
					audit(t, set, r, seen)
					seen[method]++
				}
			})
			seen.require(t, 1, append([]string{"without", "hides-flaw", "dead-action", "idle-action", "stuck"}, analysis.Methods...)...)
		})
	}
}

// Random models seldom get stuck or have objects that are alike, and these do.
func TestEachSideEffectOnRealisticModelsIsTrue(t *testing.T) {
	seen := tally{}
	for _, name := range []string{"peterson", "therac25", "two-phase-commit", "refund", "role-admin", "password-reset", "iam-passrole", "railway"} {
		set := realistic(t, name)
		for _, level := range analysis.Levels {
			for _, r := range offered(repairWith(t, set, func(o *analysis.RepairOptions) { o.Level, o.Alternatives = level, 8 })) {
				audit(t, set, r, seen)
			}
		}
	}
	seen.require(t, 1, "stuck", "trap", "flaw-returns", "longer-plan", "other-plan")
}

// realistic loads a model of testdata/repairs without its probes.
func realistic(t *testing.T, name string) *analysis.Set {
	paths, _ := filepath.Glob(filepath.Join(testkit.Root(t), "testdata", "repairs", name, "*.pddl"))
	set, err := disk.Load(paths, nil).OnlySet()
	if err != nil {
		t.Fatal(err)
	}
	return set
}
