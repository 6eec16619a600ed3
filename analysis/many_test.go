package analysis_test

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/internal/tsv"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/solvers/many"
)

type manyCase struct {
	gen.Model
	name, verdict, copies string
}

func manyCases(t *testing.T) (cases []manyCase) {
	root := filepath.Join(testkit.Root(t), "testdata", "many")
	rows, err := tsv.Read(filepath.Join(root, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows {
		read := func(name string) string { return testkit.ReadFile(t, filepath.Join(root, row["name"], name)) }
		cases = append(cases, manyCase{gen.Model{Domain: read("domain.pddl"), Flaws: []string{read("flaw.pddl")}}, row["name"], row["verdict"], row["copies"]})
	}
	return cases
}

func copiedOracle(t modeltest.T, domain, problem string, counts map[string]int) *naive.Task {
	task, err := naive.Load(domain, problem)
	if err == nil {
		task, err = task.WithCopies(counts)
	}
	if err != nil {
		t.Fatalf("%v", err)
	}
	return task
}

// auditCopies holds a verdict against the naive interpreter: a witness must replay, and with
// 1 to 4 copies no state among the nearest may meet the goal of a proof or break its invariant.
func auditCopies(t modeltest.T, m gen.Model, p *analysis.Problem, v *analysis.Verdict, states int) {
	if v.Answer == analysis.Reachable {
		if err := copiedOracle(t, m.Domain, m.Flaws[0], p.CopyCounts(v)).Replay(actions(v)); err != nil {
			t.Fatalf("%v with %v: %v", actions(v), p.CopyCounts(v), err)
		}
	}
	if v.Answer != analysis.Unreachable {
		return
	}
	text, at := m.Flaws[0], p.Model.GoalAt
	goal := fmt.Sprintf("(or %s (not (and %s)))", text[at.Start:at.End], strings.Join(v.Invariant, " "))
	for _, pattern := range [][2]int{{1, 1}, {2, 2}, {1, 3}, {3, 1}, {2, 4}, {4, 2}} {
		counts := map[string]int{}
		for i, o := range p.Model.Many {
			counts[o.Name] = pattern[min(i, 1)]
		}
		if length, isReachable, _ := copiedOracle(t, m.Domain, text[:at.Start]+goal+text[at.End:], counts).ShortestWithin(states); isReachable {
			t.Fatalf("with %v, %d steps reach the flaw or break %v", counts, length, v.Invariant)
		}
	}
}

func TestManyCasesGetTheirVerdicts(t *testing.T) {
	for _, c := range manyCases(t) {
		t.Run(c.name, func(t *testing.T) {
			set := setOf(t, c.Model)
			p := set.Problems[0]
			v := p.Check(t.Context(), analysis.CheckOptions{Effort: 2_000_000})
			copies := []string{}
			for i, n := range v.Size {
				copies = append(copies, fmt.Sprintf("%s=%d", p.Model.Many[i].Name, n))
			}
			if v.Answer.String() != c.verdict || strings.Join(copies, ",") != strings.Trim(c.copies, "-") {
				t.Fatalf("got %s, want %s with %s", p.Summary(v), c.verdict, c.copies)
			}
			if warnings := set.Warnings(map[*analysis.Problem]*analysis.Verdict{p: v}); len(warnings) > 0 {
				t.Error(warnings[0].Message)
			}
			auditCopies(t, c.Model, p, v, 5)
		})
	}
}

// writtenOut returns a flaw with n copies of each object that stands for many, and no directive.
func writtenOut(p *model.Problem, n int) string {
	instance := p.WithCopies(many.Uniform(len(p.Many), n))
	var b strings.Builder
	fmt.Fprintf(&b, "; shield: flaw\n(define (problem written) (:domain %s) (:objects", p.Domain.Name)
	for _, o := range instance.Objects[len(p.Domain.Constants):] {
		fmt.Fprintf(&b, " %s - %s", o.Name, o.Types)
	}
	b.WriteString(") (:init")
	for _, fact := range instance.Init {
		b.WriteString(" " + fact.String())
	}
	return b.String() + ") (:goal " + p.File.Slice(p.GoalAt) + "))"
}

func TestWrittenOutCopiesGetTheSameVerdicts(t *testing.T) {
	for _, c := range manyCases(t) {
		t.Run(c.name, func(t *testing.T) {
			if c.verdict == "reachable" && c.name != "trap-double-wake" {
				return
			}
			c.Flaws = []string{writtenOut(setOf(t, c.Model).Problems[0].Model, 30)}
			p := setOf(t, c.Model).Problems[0]
			v := p.Check(t.Context(), analysis.CheckOptions{Effort: 2_000_000})
			if v.Answer.String() != c.verdict || v.Answer == analysis.Unreachable && v.Proof != many.Technique || v.Size != nil {
				t.Errorf("got %s, want %s", p.Summary(v), c.verdict)
			}
		})
	}
}

func TestRandomModelsWithCopiesAgreeWithTheOracle(t *testing.T) {
	seen := map[analysis.Answer]int{}
	testkit.Check(t, 50, func(t *rapid.T) {
		options := gen.Options{Features: gen.ADL | gen.Derived | gen.OneOf, Size: rapid.SampledFrom([]gen.Size{gen.Small, gen.Medium}).Draw(t, "size")}
		m := gen.ManyModels(options).Draw(t, "model")
		p := setOf(t, m.Model).Problems[0]
		v := p.Check(context.Background(), analysis.CheckOptions{Effort: 150_000})
		seen[v.Answer]++
		auditCopies(t, m.Model, p, v, 60)
		// The same problem without the directive may take the same proof, and must then be as safe.
		counts := map[string]int{}
		for _, name := range m.Many {
			counts[name] = 7
		}
		written := setOf(t, gen.Model{Domain: m.Domain, Flaws: []string{untyped(writtenOut(p.Model, 7), m.Domain)}}).Problems[0]
		if alike := many.FindAlike(written.Model); alike != nil && alike.Prove(context.Background(), 30_000, 0) != nil {
			if _, isReachable, _ := copiedOracle(t, m.Domain, m.Flaws[0], counts).ShortestWithin(20); isReachable {
				t.Fatalf("a false proof with %v", counts)
			}
		}
	})
	t.Log(seen)
	if total := seen[analysis.Reachable] + seen[analysis.Unreachable]; min(seen[analysis.Reachable], seen[analysis.Unreachable]) < total/10 || seen[analysis.Unknown] > total/5 {
		t.Errorf("the verdicts are too one-sided: %v", seen)
	}
}

func untyped(problem, domain string) string {
	if strings.Contains(domain, ":types") {
		return problem
	}
	return strings.ReplaceAll(problem, " - object", "")
}

var actionLiteral = regexp.MustCompile(`\(not \([^()]*\)\)|\([a-z-]+( \?[a-z]+)*\)`)

// A slip in a protocol either leaves it safe for another reason, or needs a few copies to show.
func TestProtocolsWithASlipAgreeWithTheOracle(t *testing.T) {
	cases := slices.DeleteFunc(manyCases(t), func(c manyCase) bool { return c.verdict != "unreachable" })
	seen := map[analysis.Answer]int{}
	testkit.Check(t, 25, func(t *rapid.T) {
		c := cases[rapid.Uint64().Draw(t, "case")*0x9E3779B97F4A7C15>>32%uint64(len(cases))]
		start := strings.Index(c.Domain, "(:action")
		places := actionLiteral.FindAllStringIndex(c.Domain[start:], -1)
		at := places[rapid.Uint64().Draw(t, "literal")*0x9E3779B97F4A7C15>>32%uint64(len(places))]
		c.Domain = c.Domain[:start+at[0]] + "(and)" + c.Domain[start+at[1]:]
		p := setOf(t, c.Model).Problems[0]
		v := p.Check(context.Background(), analysis.CheckOptions{Effort: 2_000_000})
		if seen[v.Answer]++; v.Answer == analysis.Unknown {
			t.Fatalf("%s\n%s", c.Domain, p.Summary(v))
		}
		auditCopies(t, c.Model, p, v, 10)
	})
	if len(slices.Collect(maps.Keys(seen))) < 2 {
		t.Errorf("the verdicts are one-sided: %v", seen)
	}
}

func TestNumericModelsWithCopiesAgreeWithTheOracle(t *testing.T) {
	proved := 0
	testkit.Check(t, 20, func(t *rapid.T) {
		m := gen.ManyModels(gen.Options{Features: gen.ADL, Size: gen.Small, Numbers: gen.Mixed}).Draw(t, "model")
		p := setOf(t, m.Model).Problems[0]
		v := p.Check(context.Background(), analysis.CheckOptions{Effort: 60_000})
		if auditCopies(t, m.Model, p, v, 40); v.Answer == analysis.Unreachable {
			proved++
		}
	})
	if proved == 0 {
		t.Error("nothing was proved")
	}
}

// The guard that the first instances call for lets the flaw return with a third member.
func TestARepairIsSolvedAgainWhenTheFlawReturns(t *testing.T) {
	set := setOf(t, gen.Model{
		Domain: `(define (domain club) (:requirements :adl) (:predicates (in ?x) (pair) (crowd) (spoilt))
			; shield: frozen
			(:action join :parameters (?x) :effect (in ?x))
			; shield: frozen
			(:action meet :parameters (?a ?b ?c)
			  :precondition (and (in ?a) (in ?b) (in ?c) (not (= ?a ?b)) (not (= ?a ?c)) (not (= ?b ?c))) :effect (crowd))
			; shield: allow add-precondition
			(:action spoil :parameters () :effect (spoilt))
			; shield: allow add-precondition
			(:action riot :parameters () :precondition (crowd) :effect (spoilt)))`,
		Flaws: []string{"; shield: flaw\n; shield: many x\n(define (problem f) (:domain club) (:objects x) (:init) (:goal (spoilt)))"},
	})
	o := mustRepair(t, t.Context(), set, analysis.DefaultRepairOptions())
	if o.Status != analysis.Repaired || !o.Repairs[0].IsForAnyNumber() || !o.Repairs[0].Minimal() || len(o.Repairs[0].Modifications) != 2 {
		t.Fatalf("got %s: %s", describeOutcome(o), o.Reason)
	}
	repaired := copiedOracle(t, o.Repairs[0].Changes[0].Text(), set.Problems[0].Document.Text, map[string]int{"x": 4})
	if _, isReachable := repaired.Shortest(); isReachable {
		t.Error("the flaw returns with 4 copies")
	}
}
