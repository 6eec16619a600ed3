package naive

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/tsv"
)

// loadNumeric gives x the value 2 and (f k) the value 1. It leaves u and (f o) undefined.
func loadNumeric(t *testing.T, body, goal string) *Task {
	t.Helper()
	task, err := Load(
		`(define (domain d) (:constants k) (:predicates (p) (q))
		   (:functions (x) (u) - number (f ?o)
		     ; shield: frozen
		     (secret)) `+body+`)`,
		fmt.Sprintf("(define (problem x) (:domain d) (:objects o) (:init (= (x) 2) (= (f k) 1)) (:goal %s))", goal))
	if err != nil {
		t.Fatal(err)
	}
	return task
}

func TestComparisonsHaveThreeValues(t *testing.T) {
	task := loadNumeric(t, "", "()")
	for condition, want := range map[string]string{
		"(< (x) 2)":                                "false",
		"(<= x 2)":                                 "true",
		"(= x x)":                                  "true",
		"(= (+ 0.1 0.2) 0.3)":                      "true",
		"(= (* 3 (/ 1 3) (- (x))) -2)":             "true",
		"(= (u) (u))":                              "neither",
		"(= (* 0 (u)) 0)":                          "neither",
		"(> (/ 1 (- (x) 2)) 0)":                    "neither",
		"(or (> (u) 0) (> (x) 0))":                 "true",
		"(or (> (u) 0) (< (x) 0))":                 "neither",
		"(and (> (u) 0) (< (x) 0))":                "false",
		"(imply (> (u) 0) (p))":                    "neither",
		"(forall (?o) (> (f ?o) 0))":               "neither",
		"(forall (?o) (> (f ?o) 1))":               "false",
		"(exists (?o) (> (f ?o) 0))":               "true",
		"(exists (?o) (> (f ?o) 1))":               "neither",
		"(forall (?o) (> (/ 1 0) 1))":              "neither",
		"(forall (?o) (or (= ?o o) (= 1 (f ?o))))": "true",
	} {
		holds, err := task.Holds(condition)
		if err != nil {
			t.Fatal(err)
		}
		fails, _ := task.Holds("(not " + condition + ")")
		if holds != (want == "true") || fails != (want == "false") {
			t.Errorf("%s is %t and its negation %t, want %s", condition, holds, fails, want)
		}
	}
}

func TestNumericEffects(t *testing.T) {
	const blocked = "cannot run"
	for effect, want := range map[string]string{
		"(increase (x) (x)) (increase (x) (x)) (decrease (x) 0.5)": "5.5",
		"(forall (?o) (increase (x) 1))":                           "4",
		"(scale-up (x) 1.5)":                                       "3",
		"(scale-down (x) 3)":                                       "(/ 2 3)",
		"(assign (u) 7) (assign (x) (f k)) (assign (f k) 9)":       "1",
		"(increase (x) 1) (when (= (x) 3) (increase (x) 1))":       "3",
		"(when (> (u) 0) (increase (x) 1))":                        "2",
		"(when (p) (increase (x) (u)))":                            "2",
		"(assign (x) (total-cost)) (increase (total-cost) 4)":      "0",
		"(scale-down (x) 0)":                                       blocked,
		"(increase (u) 1)":                                         blocked,
		"(scale-up (u) 0)":                                         blocked,
		"(assign (x) (u))":                                         blocked,
		"(forall (?o) (increase (f ?o) 1))":                        blocked,
		"(assign (x) 1) (assign (x) 3)":                            blocked,
		"(assign (x) 1) (increase (x) 3)":                          blocked,
	} {
		got := blocked
		if later, err := loadNumeric(t, "(:action a :effect (and "+effect+"))", "()").StartingAfter([]string{"(a)"}, nil); err == nil {
			value, _ := later.Value("(x)")
			got = Literal(value)
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", effect, got, want)
		}
	}
}

func TestSearchTellsItsEndingsApart(t *testing.T) {
	const count = "(:action a :effect (increase (x) 1))"
	for _, c := range []struct{ body, goal, want string }{
		{count, "(= (x) 4)", "{found [(a) (a)]}"},
		{count, "(= (x) 1)", "{gave up []}"},
		{count, "(p)", "{exhausted []}"},
		{"(:action a :precondition (< (x) 9) :effect (increase (x) 1))", "(> (x) 9)", "{exhausted []}"},
		{"(:action a :effect (scale-up (x) (x)))", "(< (x) 0)", "{gave up []}"},
		{"(:action a :effect (assign (u) 0)) (:action b :effect (and (p) (increase (u) 1)))", "(p)", "{found [(a) (b)]}"},
		{"(:action a :effect (increase (x) (/ (x) 2)))", "(p)", "{exhausted []}"},
		{count + "(:action b :effect (increase (f k) (x)))", "(= (f k) 4)", "{found [(a) (b)]}"},
		{count + "(:action b :effect (and (p) (increase (f k) (/ 1 (- (x) 2)))))", "(p)", "{found [(a) (b)]}"},
		{count + "(:derived (q) (> (x) 2))", "(q)", "{found [(a)]}"},
	} {
		if got := fmt.Sprint(loadNumeric(t, c.body, c.goal).Search(50)); got != c.want {
			t.Errorf("%s to %s: got %s, want %s", c.body, c.goal, got, c.want)
		}
	}
}

func TestAComparisonIsAModification(t *testing.T) {
	task := loadNumeric(t, "(:action a :effect (increase (x) 1)) (:action b :parameters (?o) :effect (p))", "(p)")
	for literal, want := range map[string]string{"(> (x) 3)": "{found [(a) (a) (b k)]}", "(> (f ?o) 1)": "{exhausted []}"} {
		m := Modification{Kind: AddPrecondition, Action: "b", Literal: literal}
		modified, err := task.Modify(m)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(modified.Search(50)); got != want {
			t.Errorf("%s: got %s, want %s", literal, got, want)
		}
	}
	for literal, allowed := range map[string]bool{
		"(>= (f ?o) (x))": true, "(or (q) (< (x) 1))": true, "(> (secret) 0)": false, "(> (f) 0)": false, "(> (y) 0)": false,
	} {
		err := (&Set{Flaws: []*Task{task}}).CheckAllowed([]Modification{{Kind: AddPrecondition, Action: "b", Literal: literal}})
		if (err == nil) != allowed {
			t.Errorf("%s: got %v", literal, err)
		}
	}
}

// semanticsCases runs a test on each case of a folder of shared/semantics.
func semanticsCases(t *testing.T, folder string, test func(t *testing.T, row map[string]string, file func(string) string)) {
	rows, err := tsv.Read(testkit.Shared(t, "semantics", folder, "expected.tsv"))
	if err != nil || len(rows) == 0 {
		t.Fatalf("%d cases, %v", len(rows), err)
	}
	for _, row := range rows {
		t.Run(row["name"], func(t *testing.T) {
			test(t, row, func(name string) string {
				return testkit.ReadFile(t, filepath.Join(testkit.Shared(t, "semantics", folder, row["name"]), name))
			})
		})
	}
}

func TestNumericCasesHaveTheirKnownAnswers(t *testing.T) {
	infinite := map[string]bool{"glove-parity": true, "budget-conservation": true}
	semanticsCases(t, "numbers", func(t *testing.T, row map[string]string, file func(string) string) {
		task, err := Load(file("domain.pddl"), file("problem.pddl"))
		if err != nil {
			t.Fatal(err)
		}
		want := map[string]Ending{"reachable": Found, "unreachable": Exhausted}[row["verdict"]]
		if infinite[row["name"]] {
			want = GaveUp
		}
		result := task.Search(2000)
		if result.Ending != want {
			t.Fatalf("got %s, want %s", result.Ending, want)
		}
		if want != Found {
			return
		}
		for _, plan := range [][]string{result.Plan, strings.Split(strings.TrimSpace(file("witness.plan")), "\n")} {
			if err := task.Replay(plan); err != nil {
				t.Error(err)
			}
		}
		if task.Replay(result.Plan[1:]) == nil {
			t.Error("a shortest plan also works without its first step")
		}
	})
}
