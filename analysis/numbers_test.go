package analysis_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/internal/tsv"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

const numericEffort = 100_000

func problemOf(t *testing.T, domain, problem string) *analysis.Problem {
	return setOf(t, gen.Model{Domain: domain, Flaws: []string{problem}}).Problems[0]
}

func warningsOf(p *analysis.Problem, v *analysis.Verdict, code string) (messages []string) {
	for _, f := range p.Set.Warnings(map[*analysis.Problem]*analysis.Verdict{p: v}) {
		if f.Code == code {
			messages = append(messages, f.Message)
		}
	}
	return messages
}

func TestNumericCasesHaveTheirKnownVerdicts(t *testing.T) {
	folder := filepath.Join(testkit.Root(t), "testdata", "semantics", "numbers")
	rows, err := tsv.Read(filepath.Join(folder, "expected.tsv"))
	if err != nil || len(rows) == 0 {
		t.Fatalf("%d cases, %v", len(rows), err)
	}
	undefined := map[string]string{"freezer-undefined-negation": "(reading spare)", "turnstile-undefined-counter": "(visitors south)"}
	for _, row := range rows {
		t.Run(row["name"], func(t *testing.T) {
			file := func(name string) string { return testkit.ReadFile(t, filepath.Join(folder, row["name"], name)) }
			p := problemOf(t, file("domain.pddl"), file("problem.pddl"))
			v := p.Check(t.Context(), analysis.CheckOptions{Effort: numericEffort})
			if v.Answer.String() != row["verdict"] {
				t.Fatalf("got %s", p.Summary(v))
			}
			warning, want := strings.Join(warningsOf(p, v, analysis.CodeUndefinedValue), ""), undefined[row["name"]]
			if (warning == "") != (want == "") || !strings.Contains(warning, want) {
				t.Errorf("got the warning %q, want one of %q", warning, want)
			}
			oracle, err := naive.Load(file("domain.pddl"), file("problem.pddl"))
			if err == nil && v.Answer == analysis.Reachable {
				err = oracle.Replay(actions(v))
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
}

func TestNumericVerdictsAgreeWithNaiveSearch(t *testing.T) {
	testkit.Check(t, 120, func(t *rapid.T) {
		flavour := rapid.SampledFrom([]gen.Flavour{gen.Mixed, gen.AnyFlavour}).Draw(t, "flavour")
		m := gen.Models(gen.Options{Numbers: flavour, Features: gen.ADL | gen.Derived | gen.Numeric, Flaws: 3}).Draw(t, "model")
		for i, p := range setOf(t, m).Problems {
			oracle := m.Oracle().Flaws[i]
			want, v := oracle.Search(gen.NumericStates), p.Check(t.Context(), analysis.CheckOptions{Effort: numericEffort / 2})
			switch {
			case v.Answer == analysis.Reachable:
				if err := oracle.Replay(actions(v)); err != nil {
					t.Fatal(err)
				}
				if v.Shortest && want.Ending == naive.Found && len(v.Steps) > len(want.Plan) {
					t.Fatalf("problem %d: %v is called shortest, but there is %v", i, v.Labels(), want.Plan)
				}
				checkValues(t, oracle, v)
			case want.Ending == naive.Found, v.Answer == analysis.Unknown && want.Ending == naive.Exhausted:
				t.Fatalf("problem %d: %s, but naive search says %v", i, p.Summary(v), want)
			}
		}
	})
}

// checkValues holds the first steps' changes, and the series, to the naive interpreter.
func checkValues(t *rapid.T, oracle *naive.Task, v *analysis.Verdict) {
	for i, step := range v.Steps[:min(len(v.Steps), 6)] {
		next, err := oracle.StartingAfter([]string{step.Action}, nil)
		if err != nil {
			t.Fatal(err)
		}
		check := func(in *naive.Task, expression string, got fmt.Stringer) {
			want := "undefined"
			if value, _ := in.Value(expression); value != nil {
				want = naive.Literal(value)
			}
			if got.String() != want {
				t.Fatalf("at step %d, %s is given as %v, want %s", i+1, expression, got, want)
			}
		}
		for _, change := range step.Changes {
			check(oracle, change.Fluent, change.From)
			check(next, change.Fluent, change.To)
		}
		for _, series := range v.Series {
			check(next, series.Left.Expression, series.Left.Values[i+1])
			check(next, series.Right.Expression, series.Right.Values[i+1])
		}
		oracle = next
	}
}

func TestNumericLiveGoalsAgreeWithNaiveSearch(t *testing.T) {
	testkit.Check(t, 60, func(t *rapid.T) {
		m := gen.Models(gen.Options{Numbers: gen.AnyFlavour, Finite: true, Features: gen.ADL | gen.Numeric}).Draw(t, "model")
		oracle := m.Oracle().Flaws[0]
		if _, few := oracle.Nearest(40); !few {
			return
		}
		m.Flaws = []string{"; shield: live\n" + roleDirective.ReplaceAllString(m.Flaws[0], "")}
		v := setOf(t, m).Problems[0].Check(t.Context(), analysis.CheckOptions{})
		length, hasTrap := oracle.ShortestTrap()
		if v.Answer == analysis.Unknown || v.IsTrap != hasTrap || hasTrap && len(v.Steps) != length {
			t.Fatalf("got %v with %v; naive search says trap = %v, of %d steps", v.Answer, v.Labels(), hasTrap, length)
		}
	})
}

const tank = `(define (domain tank) (:requirements :fluents :negative-preconditions) (:predicates (burst))
  (:functions (level) (capacity) (pumped) (gauge))
  (:action pump :effect (and (increase (level) 1.5) (increase (pumped) 1)))
  (:action %s))`

func tankProblem(t *testing.T, action, directives, goal string) *analysis.Problem {
	return problemOf(t, fmt.Sprintf(tank, action),
		directives+"\n(define (problem p) (:domain tank) (:init (= (level) 0) (= (capacity) 2) (= (pumped) 0)) (:goal "+goal+"))")
}

func TestAWitnessShowsUnreadAndStaticValues(t *testing.T) {
	v := tankProblem(t, "idle", "", "(> (level) (capacity))").Check(t.Context(), analysis.CheckOptions{})
	const want = "[{(level) 1.5 3} {(pumped) 1 2}] [{(level) [0 1.5 3]} {(capacity) [2 2 2]}] [{(> (level) 2) false 2}]"
	if got := fmt.Sprint(v.Steps[1].Changes, []analysis.Side{v.Series[0].Left, v.Series[0].Right}, v.GoalNeeds); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestANumberPastTheLimitGivesAnUnknownThatNamesIt(t *testing.T) {
	p := problemOf(t, `(define (domain d) (:requirements :fluents) (:functions (x) (y))
	  (:action square :effect (and (scale-up (x) (x)) (increase (y) 1))))`,
		"(define (problem p) (:domain d) (:init (= (x) 3) (= (y) 0)) (:goal (and (> (x) 5) (> (y) 40))))")
	v := p.Check(t.Context(), analysis.CheckOptions{Effort: 10 * numericEffort})
	if v.Answer != analysis.Unknown || v.Limit != limit.Size || !strings.Contains(v.Reason, "4096 bits") {
		t.Errorf("got %s", p.Summary(v))
	}
}

func TestAnUnreadNumberPastTheLimitLeavesTheOtherValuesWhole(t *testing.T) {
	p := problemOf(t, `(define (domain d) (:requirements :fluents) (:functions (x) (y))
	  (:action square :effect (and (scale-up (x) (x)) (increase (y) 1))))`,
		"(define (problem p) (:domain d) (:init (= (x) 3) (= (y) 0)) (:goal (> (y) 40)))")
	v := p.Check(t.Context(), analysis.CheckOptions{})
	if len(v.Steps) != 41 || len(v.Series) != 1 {
		t.Fatalf("got %s, with %d series", p.Summary(v), len(v.Series))
	}
	for i, step := range v.Steps {
		if got, want := fmt.Sprint(step.Changes), fmt.Sprintf("[{(y) %d %d}]", i, i+1); got != want {
			t.Errorf("step %d changes %s, want %s", i+1, got, want)
		}
	}
}

func TestAnUndefinedValueIsBlamedOnlyIfItMatters(t *testing.T) {
	for action, want := range map[string]string{
		"fail :precondition (> (gauge) 1) :effect (burst)":                     "[(fail) cannot run, since its condition reads (gauge), which has no value",
		"fail :effect (and (burst) (assign (pumped) (gauge)))":                 "[(fail) cannot run, since its effect reads (gauge), which has no value",
		"fail :effect (when (not (> (gauge) 1)) (burst))":                      "[a condition reads (gauge), which has no value",
		"fail :effect (and (burst) (scale-down (pumped) (- (capacity) 2)))":    "[(fail) cannot run, since its effect reads a division by zero",
		"fail :precondition (and (> (gauge) 1) (< (level) 0)) :effect (burst)": "[]",
	} {
		p := tankProblem(t, action, "", "(burst)")
		v := p.Check(t.Context(), analysis.CheckOptions{})
		if got := fmt.Sprint(warningsOf(p, v, analysis.CodeUndefinedValue)); v.Answer != analysis.Unreachable || !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %v and %s", action, v.Answer, got)
		}
	}
}

func TestAnActionThatNumbersStopIsUnusable(t *testing.T) {
	p := tankProblem(t, "drain :precondition (= (level) 1) :effect (burst)", "", "(> (level) 2)")
	if got := warningsOf(p, p.Check(t.Context(), analysis.CheckOptions{}), analysis.CodeUnusableAction); len(got) != 1 || !strings.HasPrefix(got[0], "drain") {
		t.Errorf("got %v", got)
	}
}

func TestALiveGoalWithEndlessStatesHasATrapOrIsUnknown(t *testing.T) {
	for goal, want := range map[string]string{"(< (level) 4)": "unreachable 3", "(> (level) 4)": "unknown 0"} {
		v := tankProblem(t, "idle", "; shield: live", goal).Check(t.Context(), analysis.CheckOptions{Effort: numericEffort})
		if got := fmt.Sprint(v.Answer, len(v.Steps)); got != want {
			t.Errorf("%s: got %s, want %s", goal, got, want)
		}
	}
}

func TestAPinnedPlanSaysWhichValueStopsIt(t *testing.T) {
	for action, want := range map[string]string{
		"fail :precondition (>= (level) (capacity)) :effect (burst)": "it needs (>= (level) (capacity)), but (level) is 1.5 and (capacity) is 2",
		"fail :precondition (not (> (gauge) 1)) :effect (burst)":     "it needs (not (> (gauge) 1)), but (gauge) is undefined",
		"fail :effect (and (burst) (increase (gauge) 1))":            "its effect reads (gauge), which has no value",
		"fail :precondition (< (level) (capacity)) :effect (burst)":  "1 pinned plan replayed",
	} {
		snapshot := analysis.NewSnapshot([]*analysis.Document{
			{Path: "domain.pddl", Text: fmt.Sprintf(tank, action), Standing: analysis.Named},
			{Path: "p.pddl", Standing: analysis.Named, Text: `; shield: keep
			; shield: plan p.plan
			(define (problem p) (:domain tank) (:init (= (level) 0) (= (capacity) 2) (= (pumped) 0)) (:goal (burst)))`},
		}, model.Flaw).WithPlans(func(path string) *analysis.Document { return &analysis.Document{Path: path, Text: "(pump)\n(fail)"} })
		p := snapshot.Sets()[0].Problems[0]
		if got := p.Summary(p.Check(t.Context(), analysis.CheckOptions{})); !strings.HasSuffix(got, want) {
			t.Errorf("%s: got %q", action, got)
		}
	}
}
