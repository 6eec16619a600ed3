package naive

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

func load(t *testing.T, body, init, goal string) *Task {
	t.Helper()
	task, err := Load(
		`(define (domain d) (:types a b - top c - a c - b) (:constants K - a)
		   (:predicates (p) (q) (r) (s ?x - top) (edge ?x ?y) (path ?x ?y) (cut ?x)) `+body+`)`,
		fmt.Sprintf("(define (problem x) (:domain d) (:objects y - b z - c) (:init %s) (:goal %s))", init, goal))
	if err != nil {
		t.Fatal(err)
	}
	return task
}

func TestMeaning(t *testing.T) {
	const (
		mark  = `(:action m :parameters (?x - a) :effect (s ?x))`
		paths = `(:derived (cut ?x) (forall (?y) (not (path ?y ?x))))
		         (:derived (path ?x ?y) (or (edge ?x ?y) (exists (?z) (and (path ?x ?z) (edge ?z ?y)))))
		         (:action drop :parameters (?x ?y) :effect (not (edge ?x ?y)))`
		unreachable = -1
	)
	for name, c := range map[string]struct {
		body, init, goal string
		want             int
	}{
		"add wins":           {`(:action a :effect (and (p) (not (p))))`, "(p)", "(not (p))", unreachable},
		"when reads before":  {`(:action a :effect (and (p) (when (p) (q))))`, "", "(q)", 2},
		"two parents":        {mark, "", "(and (s k) (S Z))", 2},
		"wrong type":         {mark, "", "(s y)", unreachable},
		"either":             {`(:action a :effect (forall (?x - (either c b)) (s ?x)))`, "", "(and (s y) (s z) (not (s k)))", 1},
		"imply and equality": {mark, "", "(forall (?x - top) (imply (not (= ?x y)) (s ?x)))", 2},
		"shadowing":          {mark, "(s y)", "(exists (?x - b) (and (s ?x) (exists (?x - a) (s ?x))))", 1},
		"one branch":         {`(:action a :precondition (r) :effect (and (not (r)) (oneof (p) (q))))`, "(r)", "(and (p) (q))", unreachable},
		"any branch":         {`(:action a :effect (oneof (p) (q)))`, "", "(and (p) (q))", 2},
		"recursion":          {paths, "(edge k y) (edge y z)", "(path k z)", 0},
		"strata":             {paths, "(edge k z) (edge y z)", "(cut z)", 2},
	} {
		t.Run(name, func(t *testing.T) {
			got, reachable := load(t, c.body, c.init, c.goal).Shortest()
			if !reachable {
				got = unreachable
			}
			if got != c.want {
				t.Errorf("got %d steps, want %d", got, c.want)
			}
		})
	}
}

func TestReplay(t *testing.T) {
	task := load(t, `(:action a :parameters (?x - a) :precondition (not (r)) :effect (and (r) (oneof (p) (oneof (p) (q)))))`, "", "(q)")
	for _, c := range []struct {
		steps   []string
		outcome []int
		want    string
	}{
		{[]string{"(A k)"}, nil, "<nil>"},
		{[]string{"(a k)"}, []int{1, 1}, "<nil>"},
		{[]string{"(a k)"}, []int{1, 0}, "goal does not hold"},
		{[]string{"(a k)"}, []int{1}, "step 1"},
		{[]string{"(a k)", "(a z)"}, nil, "step 2"},
		{[]string{"(a y)"}, nil, "no object of type"},
		{[]string{"(b)"}, nil, "no action"},
	} {
		if got := fmt.Sprint(task.ReplayOutcomes(c.steps, [][]int{c.outcome, nil})); !strings.Contains(got, c.want) {
			t.Errorf("%v %v: got %s, want %s", c.steps, c.outcome, got, c.want)
		}
	}
}

func TestModifyEqualsEditedText(t *testing.T) {
	action := func(precondition, effect string) *Task {
		return load(t, fmt.Sprintf("(:action a :parameters (?x - b) :precondition %s :effect (and %s))", precondition, effect), "(q)", "(p)")
	}
	const effect = "(s ?x) (and (s ?x)) (when (s y) (and (p) (s ?x))) (not (s ?x))"
	for _, c := range []struct {
		Modification
		precondition, effect string
	}{
		{Modification{Kind: AddPrecondition, Literal: "(not (= ?x z))"}, "(= ?x y)", effect},
		{Modification{Kind: AddPrecondition, Literal: "(p)", Arguments: []string{"z"}}, "(imply (= ?x z) (p))", effect},
		{Modification{Kind: AddDeleteEffect, Literal: "(q)", Arguments: []string{"z"}}, "()", effect + "(when (= ?x z) (not (q)))"},
		{Modification{Kind: RemoveAddEffect, Literal: "(s ?x)"}, "()", "(when (s y) (and (p) (s ?x))) (not (s ?x))"},
		{Modification{Kind: RemoveAddEffect, Literal: "(s z)", Arguments: []string{"z"}}, "()", "(when (= ?x y) (s y)) (when (s y) (p))"},
	} {
		c.Action = "A"
		modified, err := action("()", effect).Modify(c.Modification)
		if err != nil {
			t.Fatal(err)
		}
		got := modified.Graph()
		if !slices.Equal(got, action(c.precondition, c.effect).Graph()) || slices.Equal(got, action("()", effect).Graph()) {
			t.Errorf("%v gives\n%s", c.Modification, strings.Join(got, "\n"))
		}
	}
}

func TestCandidates(t *testing.T) {
	task, err := Load(`; shield: allow add-precondition remove-add-effect
		(define (domain d) (:types t u) (:constants k - t)
		  (:predicates (p ?x - t)
		    ; shield: frozen
		    (q))
		  ; shield: frozen
		  (:action ice :effect (p k))
		  (:action a :parameters (?x - t ?y - u) :precondition (p k) :effect (and (q) (p ?x) (p ?x) (when (q) (p ?x)))))`,
		"(define (problem x) (:objects o - t v - u))")
	if err != nil {
		t.Fatal(err)
	}
	for level, want := range map[Level]string{
		Schema: "[](p ?x)0 [](not (p ?x))0 [](not (p k))0 [](= ?x k)0 [](not (= ?x k))0 [](p ?x)0 [](p ?x)1",
		Ground: "[k v](p o)0 [k v](p k)0 [o v](p o)0 [o v](p o)0",
	} {
		var got []string
		for _, m := range task.Candidates(level) {
			got = append(got, fmt.Sprintf("%v%s%d", m.Arguments, m.Literal, m.Occurrence))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %s", level, got)
		}
	}
}

func TestCasesHaveTheirKnownAnswers(t *testing.T) {
	for name, want := range map[string]struct{ witness, repair int }{
		"approval": {3, 1}, "payments": {3, 1}, "offboarding": {3, 2}, "two-sources": {3, 2}, "backfire": {3, 1}, "no-repair": {2, 0},
	} {
		t.Run(name, func(t *testing.T) {
			texts := func(pattern string) (texts []string) {
				paths, _ := filepath.Glob(filepath.Join(testkit.Shared(t, "cases", name), pattern))
				for _, path := range paths {
					texts = append(texts, testkit.ReadFile(t, path))
				}
				return texts
			}
			set, err := LoadSet(texts("domain*")[0], texts("flaw*"), texts("keep*"))
			if err != nil {
				t.Fatal(err)
			}
			witness, _ := set.Flaws[0].Shortest()
			best := set.BestRepair(Schema, Modifications, 20)
			if witness != want.witness || best.Cost != want.repair || !best.Exact || best.Found != (want.repair > 0) {
				t.Errorf("got a witness of %d steps and %+v", witness, best)
			}
			if err := set.CheckRepair(best.Repair); (err == nil) != best.Found {
				t.Errorf("CheckRepair: %v", err)
			}
		})
	}
}

func TestObjectives(t *testing.T) {
	set, err := LoadSet(`; shield: allow remove-add-effect
		(define (domain d) (:predicates (p) (q) (r))
		  (:action a :effect (and (p) (q) (r))) (:action b :effect (p)) (:action c :effect (p)))`,
		[]string{"(define (problem x) (:goal (or (p) (q))))"}, []string{"(define (problem y) (:goal (r)))"})
	if err != nil {
		t.Fatal(err)
	}
	for objective, want := range map[Objective]int{Modifications: 4, Actions: 3, Predicates: 2} {
		best := set.BestRepair(Ground, objective, 5)
		if cost, _ := set.Cost(best.Repair, objective); best.Cost != want || cost != want || !best.Exact {
			t.Errorf("%s: got %+v", objective, best)
		}
		if capped := set.BestRepair(Schema, objective, 3); capped.Found || capped.Exact {
			t.Errorf("%s within 3: got %+v", objective, capped)
		}
	}
}

func TestBenchmarksLoadAndShortOnesHaveTheirKnownLength(t *testing.T) {
	searched := 0
	for _, row := range testkit.Table(t, "witness.tsv") {
		text := func(column string) string { return testkit.ReadFile(t, testkit.Shared(t, "benchmarks", row[column])) }
		task, err := Load(text("domain"), text("problem"))
		if err != nil {
			t.Fatalf("%s: %v", row["problem"], err)
		}
		want, err := strconv.Atoi(row["shortest"])
		if err != nil || want > 4 || len(task.objects) > 25 {
			continue
		}
		searched++
		if got, _ := task.Shortest(); got != want {
			t.Errorf("%s: got %d steps, want %d", row["problem"], got, want)
		}
	}
	if searched == 0 {
		t.Error("no task was searched")
	}
}
