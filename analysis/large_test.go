package analysis_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/bench/largemodel"
	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	pddl "github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
)

func TestClaimsFromASampleHoldOfAllObjects(t *testing.T) {
	analysis.WithoutBystanders(t)
	statuses := map[analysis.Status]int{}
	testkit.Check(t, 150, func(t *rapid.T) {
		level, objective := levels.Draw(t, "level"), objectives.Draw(t, "objective")
		m := gen.Models(gen.Options{Size: gen.Tiny, Features: gen.All, Level: level, Flaws: 2, Kept: 2}).Draw(t, "model")
		set, opts := setOf(t, m), analysis.DefaultRepairOptions()
		opts.Level, opts.Objective = string(level), string(objective)
		set.TreatAsLarge()
		outcome, err := set.RepairOnSample(context.Background(), opts)
		if err != nil {
			t.Fatal(err)
		}
		statuses[outcome.Status]++
		best := m.Oracle().BestRepair(level, objective, gen.TinyCandidates)
		switch {
		case best.Found && (outcome.Status == analysis.Impossible || outcome.LowerBound > best.Cost):
			t.Fatalf("%s with lower bound %d (%s), but %v is a repair", outcome.Status, outcome.LowerBound, outcome.Reason, best.Repair)
		case (best.Found && len(best.Repair) == 0) != (outcome.Status == analysis.AlreadySafe):
			t.Fatalf("%s, but the best repair is %v", outcome.Status, best.Repair)
		}
		for _, r := range outcome.Repairs {
			if err := m.Oracle().CheckRepair(modeltest.ForOracle(r.Modifications)); (err == nil) != r.Verified {
				t.Fatalf("%s is %s, but the oracle says %v", r.Description(), r.Standing(), err)
			}
		}
	})
	if t.Log(statuses); statuses[analysis.Repaired] < 20 || statuses[analysis.Impossible] < 3 {
		t.Errorf("too few answers: %v", statuses)
	}
}

// repairOnSample repairs a model as a large one.
func repairOnSample(t *testing.T, m gen.Model) *analysis.Outcome {
	t.Helper()
	analysis.WithoutBystanders(t)
	set := setOf(t, m)
	set.TreatAsLarge()
	outcome, err := set.RepairOnSample(context.Background(), analysis.DefaultRepairOptions())
	if err != nil {
		t.Fatal(err)
	}
	return outcome
}

func TestASampleDoesNotRuleOutARepairThatNeedsOtherObjects(t *testing.T) {
	const problem = "; shield: %s\n(define (problem %[1]s) (:domain doors) (:objects a b c - door) (:init %s) (:goal %s))"
	for name, m := range map[string]gen.Model{
		// The first plan for the kept goal is the witness. Only door c keeps it once the risky ones are barred.
		"a kept goal": {
			Domain: `(define (domain doors) (:requirements :adl) (:types door) (:predicates (risky ?d - door) (used ?d - door) (inside))
				; shield: allow add-precondition
				(:action enter :parameters (?d - door) :effect (and (inside) (used ?d))))`,
			Flaws: []string{fmt.Sprintf(problem, "flaw", "(risky a) (risky b)", "(used a)")},
			Kept:  []string{fmt.Sprintf(problem, "keep", "(risky a) (risky b)", "(inside)")},
		},
		// Without door c there is no alarm, so requiring its absence would stop nothing.
		"a derived fact": {
			Domain: `(define (domain doors) (:requirements :adl :derived-predicates) (:types door) (:predicates
				; shield: frozen
				(forced ?d - door)
				; shield: frozen
				(used ?d - door) (alarm))
				(:derived (alarm) (exists (?d - door) (forced ?d)))
				; shield: allow add-precondition
				(:action enter :parameters (?d - door) :effect (used ?d)))`,
			Flaws: []string{fmt.Sprintf(problem, "flaw", "(forced c)", "(used a)"), strings.ReplaceAll(fmt.Sprintf(problem, "flaw", "(forced c)", "(used b)"), "(problem flaw)", "(problem other)")},
			Kept:  []string{fmt.Sprintf(problem, "keep", "", "(used a)")},
		},
	} {
		best := m.Oracle().BestRepair(naive.Schema, naive.Modifications, 1)
		if outcome := repairOnSample(t, m); !best.Found || outcome.Status != analysis.Repaired || outcome.LowerBound != 1 {
			t.Errorf("%s: %s (%s) with lower bound %d, and brute force finds %v", name, outcome.Status, outcome.Reason, outcome.LowerBound, best.Repair)
		}
	}
}

const largeSize = 200

func largeSet(t *testing.T, m gen.Model) *analysis.Set {
	set := setOf(t, m)
	set.TreatAsLarge()
	return set
}

func TestLargeModelsGetVerdictsAndRepairs(t *testing.T) {
	for _, model := range largemodel.All {
		t.Run(model.Name, func(t *testing.T) {
			m := gen.Model{Domain: model.Domain(), Flaws: []string{model.Flaw(largeSize, true)}, Kept: []string{model.Kept(largeSize)}}
			set := largeSet(t, m)
			v := set.Problems[0].Check(context.Background(), analysis.CheckOptions{})
			if v.Answer != analysis.Reachable {
				t.Fatalf("the flaw is %v (%s)", v.Answer, v.Reason)
			}
			safe := largeSet(t, gen.Model{Domain: m.Domain, Flaws: []string{model.Flaw(largeSize, false)}})
			if v := safe.Problems[0].Check(context.Background(), analysis.CheckOptions{}); v.Answer != analysis.Unreachable {
				t.Errorf("the safe flaw is %v (%s)", v.Answer, v.Reason)
			}
			outcome, err := set.Repair(context.Background(), analysis.DefaultRepairOptions())
			if err != nil || outcome.Status != analysis.Repaired {
				t.Fatalf("%+v, %v", outcome, err)
			}
			best := outcome.Repairs[0]
			if !best.Minimal() || model.Fix != "" && best.Description() != model.Fix {
				t.Errorf("%s (%s), want %q", best.Description(), best.Standing(), model.Fix)
			}
			if cut := best.Cut(context.Background(), set.Problems[0], v); cut < 0 {
				t.Errorf("%s does not stop %v", best.Description(), v.Labels())
			}
		})
	}
}

func TestTooLittleMemoryForALargeModelGivesUnknown(t *testing.T) {
	model, opts := largemodel.All[0], analysis.DefaultRepairOptions()
	opts.Memory = 64 << 10
	set := setOf(t, gen.Model{Domain: model.Domain(), Flaws: []string{model.Flaw(3000, true)}})
	if v := set.Problems[0].Check(context.Background(), analysis.CheckOptions{Memory: opts.Memory}); v.Answer != analysis.Unknown || v.Limit != limit.Memory {
		t.Errorf("check: %v (%s)", v.Answer, v.Reason)
	}
	if outcome, err := set.Repair(context.Background(), opts); err != nil || outcome.Status != analysis.Undecided || outcome.Limit != limit.Memory {
		t.Errorf("repair: %+v, %v", outcome, err)
	}
}

func TestAPinnedPlanOfALargeProblemIsReplayed(t *testing.T) {
	model := largemodel.All[3]
	kept := strings.Replace("; shield: plan kept.plan\n"+model.Kept(largeSize), "(forall (?i - invoice) (paid ?i))", "(approved i0)", 1)
	kept = strings.Replace(kept, "(:init", "(:init (billed-to i0 o0)", 1)
	for plan, want := range map[string]analysis.Answer{
		"(enter c0 i0 o0)\n(approve c7 i0)": analysis.Reachable,
		"(enter c0 i0 o0)\n(approve c0 i0)": analysis.Unreachable,
	} {
		documents := []*analysis.Document{{Path: "domain.pddl", Text: model.Domain(), Standing: analysis.Named}, {Path: "kept.pddl", Text: kept, Standing: analysis.Named}}
		read := func(path string) *analysis.Document { return &analysis.Document{Path: path, Text: plan} }
		set := analysis.NewSnapshot(documents, pddl.Flaw).WithPlans(read).Sets()[0]
		set.TreatAsLarge()
		if v := set.Problems[0].Check(context.Background(), analysis.CheckOptions{}); v.Answer != want || (v.Broken != nil) != (want == analysis.Unreachable) {
			t.Errorf("%q: %v (%s%s)", plan, v.Answer, v.Reason, v.Explanation)
		}
	}
}

// On a sample the ring is broken, so "no way back" looks like a rule that spares most moves. In the whole ring it forbids all.
func TestARepairThatKillsAnActionOnlyAmongAllObjectsIsNotFirst(t *testing.T) {
	model := largemodel.Named("network")
	set, opts := largeSet(t, gen.Model{Domain: model.Domain(), Flaws: []string{model.Flaw(3*largeSize, true)}}), analysis.DefaultRepairOptions()
	outcome, err := set.Repair(context.Background(), opts)
	if err != nil || outcome.Status != analysis.Repaired {
		t.Fatalf("%+v, %v", outcome, err)
	}
	if got, want := outcome.Repairs[0].Description(), "require (not (internal ?b)) in open-tunnel"; got != want {
		t.Errorf("%s, want %s", got, want)
	}
}
