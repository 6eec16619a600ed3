package analysis_test

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/disk"
	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// example loads a bundled example, with replacements in its domain's text.
func example(t *testing.T, name string, replacements ...string) *analysis.Set {
	var documents []*analysis.Document
	for _, d := range disk.Load([]string{filepath.Join(testkit.Root(t), "testdata", "examples", name)}, nil).Documents() {
		text := d.Text
		if filepath.Base(d.Path) == "domain.pddl" {
			text = strings.NewReplacer(replacements...).Replace(text)
		}
		documents = append(documents, &analysis.Document{Path: d.Path, Text: text, Standing: analysis.Open})
	}
	return analysis.NewSnapshot(documents, model.Flaw).Sets()[0]
}

func mustRepair(t *testing.T, ctx context.Context, set *analysis.Set, opts analysis.RepairOptions) *analysis.Outcome {
	t.Helper()
	outcome, err := set.Repair(ctx, opts)
	if err != nil {
		t.Fatal(err)
	}
	return outcome
}

func TestCancellingKeepsTheBestSoFarAndClaimsNoMore(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	opts := analysis.DefaultRepairOptions()
	opts.Progress = func(o *analysis.Outcome) {
		if len(o.Repairs) > 0 {
			cancel()
		}
	}
	o := mustRepair(t, ctx, example(t, "cloud-access"), opts)
	if o.Status != analysis.Repaired || o.Limit != limit.Cancelled {
		t.Fatalf("%s: %s", o.Status, o.Reason)
	}
	if best := o.Repairs[0]; !best.Verified || best.Minimal() || o.LowerBound >= best.Cost {
		t.Errorf("%s (%s), lower bound %d", best.Description(), best.Standing(), o.LowerBound)
	}
}

func TestNoMethodAnswersAfterItsDeadline(t *testing.T) {
	ctx, cancel := context.WithTimeout(context.Background(), 0)
	defer cancel()
	for _, method := range analysis.Methods {
		opts := analysis.DefaultRepairOptions()
		opts.Method, opts.HiGHS = method, "none"
		if o := mustRepair(t, ctx, example(t, "approval"), opts); o.Status != analysis.Undecided || o.Limit != limit.Time {
			t.Errorf("%s: %s (%s)", method, o.Status, o.Reason)
		}
	}
}

// With a context that is over, only what the cache holds can give an answer.
func TestACommentSolvesNothingAgain(t *testing.T) {
	opts := analysis.DefaultRepairOptions()
	opts.Cache = analysis.NewCache()
	over, cancel := context.WithCancel(context.Background())
	cancel()
	run := func(ctx context.Context, replacements ...string) (*analysis.Verdict, *analysis.Outcome) {
		set := example(t, "offboarding", replacements...)
		return set.Problems[0].Check(ctx, analysis.CheckOptions{Cache: opts.Cache}), mustRepair(t, ctx, set, opts)
	}
	run(context.Background())

	const remark = "; a remark\n\n  (:action offboard"
	v, o := run(over, "(:action offboard", remark)
	if v.Answer != analysis.Reachable || o.Status != analysis.Repaired || !o.Repairs[0].Minimal() {
		t.Fatalf("after a comment: %v, %s (%s)", v.Answer, o.Status, o.Reason)
	}
	if text := o.Repairs[0].Changes[0].Text(); !strings.Contains(text, remark) || !strings.Contains(text, "(and (not (employed ?u)) (not (session ?u)) (not (api-key ?u)))") {
		t.Errorf("the edits are not for the new text:\n%s", text)
	}
	if _, o := run(over, "(:action offboard", "; shield: frozen\n(:action offboard"); o.Status != analysis.Undecided {
		t.Errorf("a directive changes the repair, but the cache answered %s", o.Status)
	}
	if v, _ := run(over, "(not (employed ?u)))", "(and))"); v.Answer != analysis.Unknown {
		t.Errorf("an effect changes the verdict, but the cache answered %v", v.Answer)
	}
}

func TestAKnownWitnessIsReplayedOnlyWhileItHolds(t *testing.T) {
	var provisional []string
	opts := analysis.CheckOptions{Cache: analysis.NewCache(), Provisional: func(v *analysis.Verdict) { provisional = v.Labels() }}
	first := example(t, "approval").Problems[0].Check(context.Background(), opts)
	example(t, "approval", ":effect (escalated)", ":effect (and (escalated))").Problems[0].Check(context.Background(), opts)
	if !slices.Equal(provisional, first.Labels()) {
		t.Errorf("after a harmless edit the provisional witness is %v", provisional)
	}
	provisional = nil
	example(t, "approval", ":precondition (application_complete)", ":precondition (escalated)").Problems[0].Check(context.Background(), opts)
	if provisional != nil {
		t.Errorf("%v no longer replays", provisional)
	}
}

func TestLinksAndCut(t *testing.T) {
	set := example(t, "separation-of-duty")
	flaw := set.Problems[0]
	v := flaw.Check(context.Background(), analysis.CheckOptions{})
	want := []analysis.Link{{Fact: "(paid invoice)", From: 3}, {Fact: "(entered-by invoice ann)", From: 1}, {Fact: "(approved-by invoice ann)", From: 2}}
	if !slices.Equal(v.GoalNeeds, want) {
		t.Errorf("the goal needs %v", v.GoalNeeds)
	}
	opts := analysis.DefaultRepairOptions()
	opts.Alternatives = 1
	var cuts []int
	for _, r := range mustRepair(t, context.Background(), set, opts).Repairs {
		cuts = append(cuts, r.Cut(context.Background(), flaw, v))
	}
	// The best stops the payment; the next only erases a fact that the goal reads.
	if !slices.Equal(cuts, []int{2, 3}) {
		t.Errorf("the cuts are %v", cuts)
	}
}
