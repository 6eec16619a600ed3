package analysis_test

import (
	"cmp"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/internal/tsv"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

const timedEffort = 300_000

// validatePlanFile has the naive interpreter read and replay a verdict's plan file.
func validatePlanFile(t *testing.T, p *analysis.Problem, v *analysis.Verdict) {
	t.Helper()
	oracle, err := naive.Load(p.Set.Document.Text, p.Document.Text)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := naive.ReadTimedPlan(p.PlanFile(v))
	if oracle = oracle.WithRoundedDurations(big.NewRat(1, 1e8)); err == nil && p.Role.IsKept() {
		err = oracle.CheckKept(plan)
	} else if err == nil {
		err = oracle.CheckFlawRunning(plan, v.Timeline.Running)
	}
	if err != nil {
		t.Errorf("%v in\n%s", err, p.PlanFile(v))
	}
}

func TestTemporalCasesHaveTheirKnownVerdicts(t *testing.T) {
	folder := filepath.Join(testkit.Root(t), "testdata", "semantics", "time")
	rows, err := tsv.Read(filepath.Join(folder, "expected.tsv"))
	if err != nil || len(rows) == 0 {
		t.Fatalf("%d cases, %v", len(rows), err)
	}
	for _, row := range rows {
		t.Run(row["name"], func(t *testing.T) {
			file := func(name string) string { return testkit.ReadFile(t, filepath.Join(folder, row["name"], name)) }
			p := problemOf(t, file("domain.pddl"), file("problem.pddl"))
			v := p.Check(t.Context(), analysis.CheckOptions{Effort: timedEffort})
			switch {
			case v.Answer.String() != row["verdict"]:
				t.Fatalf("got %s", p.Summary(v))
			case v.Answer == analysis.Reachable:
				validatePlanFile(t, p, v)
			case *v.AnyDurations != (row["name"] != "airlock-safe-by-durations"):
				t.Errorf("got %s", p.Summary(v))
			}
		})
	}
}

func TestFixedTemporalModelsPassTheirProbes(t *testing.T) {
	for _, name := range []string{"closing-door", "arm-while-driving"} {
		folder := testkit.Shared(t, "repairs", name)
		probes, _ := filepath.Glob(filepath.Join(folder, "probes", "*.pddl"))
		for _, path := range append(probes, filepath.Join(folder, "flaw.pddl"), filepath.Join(folder, "keep.pddl")) {
			for _, domain := range []string{"domain.pddl", "fix.txt"} {
				p := problemOf(t, testkit.ReadFile(t, filepath.Join(folder, domain)), testkit.ReadFile(t, path))
				switch v := p.Check(t.Context(), analysis.CheckOptions{Effort: timedEffort}); {
				case v.Answer == analysis.Unknown || p.IsMet(v) != (domain == "fix.txt" || p.Role.IsKept()):
					t.Errorf("%s with %s: %s", path, domain, p.Summary(v))
				case v.Answer == analysis.Reachable:
					validatePlanFile(t, p, v)
				case !*v.AnyDurations:
					t.Errorf("%s: the proof rests on timing", path)
				}
			}
		}
	}
}

// In these archives, a problem's "; want: TEXT" comments are found in what describeTimed says, and its "; not: TEXT" comments are not.
func TestTemporalArchives(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join("testdata", "time", "*.txtar"))
	if len(paths) == 0 {
		t.Fatal("no archives")
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var documents []*analysis.Document
		plans := map[string]*analysis.Document{}
		for _, file := range archive.Files {
			d := &analysis.Document{Path: file.Name, Text: string(file.Data), Standing: analysis.Named}
			if plans[file.Name] = d; strings.HasSuffix(file.Name, ".pddl") {
				documents = append(documents, d)
			}
		}
		snapshot := analysis.NewSnapshot(documents, model.Flaw).WithPlans(func(path string) *analysis.Document {
			return cmp.Or(plans[path], &analysis.Document{Path: path, Err: os.ErrNotExist})
		})
		if len(snapshot.Goals()) == 0 {
			t.Errorf("%s has no problems: %v", path, snapshot.AllDiagnostics())
		}
		for _, p := range snapshot.Goals() {
			t.Run(filepath.Base(path)+"/"+p.Document.Path, func(t *testing.T) { checkWants(t, p, describeTimed(t, snapshot, p)) })
		}
	}
}

func checkWants(t *testing.T, p *analysis.Problem, got string) {
	if !strings.Contains(p.Document.Text, "; want: ") {
		t.Error("the problem wants nothing")
	}
	for line := range strings.Lines(p.Document.Text) {
		if want, found := strings.CutPrefix(strings.TrimSpace(line), "; want: "); found && !strings.Contains(got, want) {
			t.Errorf("want %q in\n%s", want, got)
		}
		if unwanted, found := strings.CutPrefix(strings.TrimSpace(line), "; not: "); found && strings.Contains(got, unwanted) {
			t.Errorf("want no %q in\n%s", unwanted, got)
		}
	}
}

func describeTimed(t *testing.T, snapshot *analysis.Snapshot, p *analysis.Problem) string {
	v := p.Check(t.Context(), analysis.CheckOptions{Effort: timedEffort})
	lines := []string{p.Summary(v)}
	for _, f := range slices.Concat(snapshot.Diagnostics(p.Set.Document.Path), snapshot.Diagnostics(p.Document.Path)) {
		lines = append(lines, f.Code+": "+f.Message)
	}
	alone := *p.Set
	alone.Problems = []*analysis.Problem{p}
	for _, f := range alone.Warnings(map[*analysis.Problem]*analysis.Verdict{p: v}) {
		lines = append(lines, f.Code+": "+f.Message)
	}
	if v.Timeline != nil {
		if len(p.Pinned) == 0 && v.Size == nil {
			validatePlanFile(t, p, v)
		}
		lines = append(lines, p.PlanFile(v))
		for _, e := range v.Timeline.Events {
			lines = append(lines, fmt.Sprint(e.Time, " ", e.Kind, " ", e.Step, " adds ", e.Adds, " deletes ", e.Deletes, " changes ", e.Changes, " needs ", e.Needs, " running ", e.Running))
		}
	}
	if p.Role == model.Flaw && v.Answer == analysis.Reachable {
		outcome, err := alone.Repair(t.Context(), analysis.DefaultRepairOptions())
		if err != nil {
			t.Fatal(err)
		}
		lines = append(lines, fmt.Sprint("repair ", outcome.Status, ": ", outcome.Reason))
	}
	return strings.Join(lines, "\n")
}
