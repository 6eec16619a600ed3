package naive

import (
	"fmt"
	"math/big"
	"strings"
	"testing"
)

var testGrid = Grid{Ticks: 2, Copies: 2, MaxStates: 20000}

func loadTimed(t *testing.T, body, init, goal string) *Task {
	t.Helper()
	task, err := Load(
		`(define (domain d) (:constants k) (:predicates (p) (q) (r) (d) (at ?a ?b)) (:functions (x) (y)) `+body+`)`,
		fmt.Sprintf("(define (problem x) (:domain d) (:objects o) (:init (= (x) 0) %s) (:goal %s))", init, goal))
	if err != nil {
		t.Fatal(err)
	}
	return task
}

func timedPlan(t *testing.T, text string) []TimedStep {
	t.Helper()
	plan, err := ReadTimedPlan(strings.ReplaceAll(text, ",", "\n"))
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func lasting(condition, effect string) string {
	return fmt.Sprintf("(:durative-action a :duration (= ?duration 2) :condition (and %s) :effect (and %s))", condition, effect)
}

func TestTimedPlans(t *testing.T) {
	const (
		valid        = "<nil>"
		setP, clearP = "(:action set :effect (p))", "(:action clear :effect (not (p)))"
		count        = "(:action count :effect (increase (x) 1)) (:action reset :effect (assign (x) 0))"
		flexible     = "(:durative-action a :duration (and (>= ?duration 1) (at end (<= ?duration (+ 2 (x))))) :effect (at end (assign (y) ?duration)))"
	)
	needsP, givesQ := lasting("(over all (p))", "(at end (q))")+setP+clearP, lasting("", "(at start (q)) (at end (not (q)))")
	armed := lasting("", "(when (and (at start (p)) (over all (not (r)))) (at end (q)))") + setP + clearP +
		"(:action flip :effect (and (when (r) (not (r))) (when (not (r)) (r))))"
	for name, c := range map[string]struct{ body, init, goal, plan, flaw, kept string }{
		"over all is open":          {needsP, "", "(q)", "0: (a) [2], 0: (set), 2: (clear)", valid, valid},
		"over all starts at once":   {needsP, "", "(q)", "0: (a) [2], 1/1000000: (set)", "loses", "loses"},
		"over all lasts":            {needsP, "(p)", "(q)", "0: (a) [2], 1.999: (clear)", "loses", "loses"},
		"over all at the flaw":      {needsP, "(p)", "(not (p))", "0: (a) [2], 1: (clear)", "loses", "loses"},
		"wrong duration":            {needsP, "(p)", "(q)", "0: (a) [2.0001]", "cannot start", "cannot start"},
		"no duration":               {needsP, "(p)", "(q)", "0: (a)", "cannot start", "cannot start"},
		"mid-action":                {givesQ, "", "(q)", "0: (a) [2]", valid, "at the end"},
		"due to end":                {givesQ + setP, "", "(and (p) (q))", "0: (a) [2], 2: (set)", "no such instant", "at the end"},
		"just before the end":       {givesQ + setP, "", "(and (p) (q))", "0: (a) [2], 1.99: (set)", valid, "at the end"},
		"cannot end":                {lasting("(at end (p))", "(at start (q))"), "", "(q)", "0: (a) [2]", valid, "cannot end"},
		"overdue":                   {lasting("(at end (r))", "") + setP, "", "(p)", "0: (a) [2], 3: (set)", "cannot end", "cannot end"},
		"add meets delete":          {setP + clearP, "", "(p)", "0: (set), 0: (clear)", "interferes", "interferes"},
		"add meets read":            {lasting("(at start (p))", "") + setP, "(p)", "(p)", "0: (a) [2], 0: (set)", "interferes", "interferes"},
		"add meets derived":         {"(:derived (d) (or (p) (q)))" + lasting("(at start (d))", "") + setP, "(q)", "(p)", "0: (a) [2], 0: (set)", "interferes", "interferes"},
		"add meets when":            {armed, "(p)", "(q)", "0: (a) [2], 0: (set)", "interferes", "interferes"},
		"increases add up":          {count, "", "(= (x) 2)", "0: (count), 0: (count)", valid, valid},
		"increase meets assign":     {count, "", "()", "0: (count), 0: (reset)", "interferes", "interferes"},
		"end meets own start":       {givesQ, "", "(q)", "0: (a) [2], 2: (a) [2]", "interferes", "interferes"},
		"timed literal undoes":      {setP, "(at 5 (not (p)))", "(p)", "0: (set)", valid, "at the end"},
		"timed literal interferes":  {setP, "(at 5 (not (p)))", "(p)", "5: (set)", "interferes", "interferes"},
		"timed literal at 0":        {"", "(p) (at 0 (not (p)))", "(p)", "", "no such instant", "at the end"},
		"timed value":               {"", "(at k o) (at 1.5 (= (y) 4))", "(and (at k o) (= (y) 4))", "", valid, valid},
		"duration in effect":        {flexible, "", "(= (y) (/ 4 3))", "0: (a) [4/3]", valid, valid},
		"bound at the end":          {flexible, "", "(= (y) 3)", "0: (a) [3]", "cannot end", "cannot end"},
		"bound raised in time":      {flexible + count, "", "(= (y) 3)", "0: (a) [3], 1: (count)", valid, valid},
		"when remembers the start":  {armed, "(p)", "(q)", "0: (a) [2], 1: (clear)", valid, valid},
		"when missed the start":     {armed, "", "(q)", "0: (a) [2], 1: (set)", "no such instant", "at the end"},
		"when remembers a lapse":    {armed, "(p)", "(q)", "0: (a) [2], 0.5: (flip), 1: (flip)", "no such instant", "at the end"},
		"forall outside":            {lasting("(forall (?o) (at start (at ?o k)))", "(at end (q))"), "(at k k)", "(q)", "0: (a) [2]", "cannot start", "cannot start"},
		"continuous change is read": {lasting("", "(increase (x) (* #t 2))"), "", "(> (x) 0)", "0: (a) [2]", "continuously", "continuously"},
		"continuous without value":  {lasting("", "(increase (y) (* #t 2))"), "", "()", "0: (a) [2]", "loses", "loses"},
		"continuous after a reset":  {lasting("", "(and (at start (assign (y) 0)) (increase (y) (* #t 2)))"), "", "()", "0: (a) [2]", valid, valid},
		"process":                   {"(:process leak :effect (increase (x) #t))", "", "()", "", ":process", ":process"},
	} {
		task, plan := loadTimed(t, c.body, c.init, c.goal), timedPlan(t, c.plan)
		flaw, kept := fmt.Sprint(task.CheckFlaw(plan)), fmt.Sprint(task.CheckKept(plan))
		if !strings.Contains(flaw, c.flaw) || !strings.Contains(kept, c.kept) {
			t.Errorf("%s: as a flaw %q, want %q; kept %q, want %q", name, flaw, c.flaw, kept, c.kept)
		}
	}
}

func TestRunningStepsAndRoundedDurations(t *testing.T) {
	task := loadTimed(t, "(:durative-action a :duration (= ?duration (/ 1 3)) :effect (at end (increase (x) ?duration)))", "", "(= (x) (/ 1 3))")
	plan := timedPlan(t, "0: (a) [1/3], 0.1: (a) [1/3]")
	if task.CheckFlawRunning(plan, []int{2}) != nil || task.CheckFlawRunning(plan, nil) == nil {
		t.Error("the flaw holds only while step 2 runs")
	}
	lenient := task.WithRoundedDurations(big.NewRat(1, 1000))
	near, far := timedPlan(t, "0: (a) [0.333]"), timedPlan(t, "0: (a) [0.33]")
	if task.CheckKept(near) == nil || lenient.CheckKept(near) != nil || lenient.CheckKept(far) == nil {
		t.Error("only a duration within the tolerance counts as its bound")
	}
	if result, err := task.SearchGrid(Kept, testGrid); err != nil || result.Ending != GaveUp {
		t.Errorf("with a duration off the grid: %v, %v", result, err)
	}
}

func TestModificationsOfDurativeActions(t *testing.T) {
	task := loadTimed(t, lasting("(at start (p))", "(at start (not (p))) (at start (r)) (at end (q))"), "(p)", "(and (q) (r))")
	for _, c := range []struct {
		kind, when, literal string
		want                Ending
	}{
		{AddPrecondition, AtStart, "(not (r))", Found},
		{AddPrecondition, OverAll, "(not (r))", Exhausted},
		{AddPrecondition, AtEnd, "(p)", Exhausted},
		{AddDeleteEffect, AtStart, "(r)", Found},
		{AddDeleteEffect, AtEnd, "(r)", Exhausted},
		{RemoveAddEffect, AtEnd, "(q)", Exhausted},
	} {
		m := Modification{Kind: c.kind, Action: "a", When: c.when, Literal: c.literal}
		modified, err := task.Modify(m)
		if err != nil {
			t.Fatal(err)
		}
		if result, err := modified.SearchGrid(Flaw, testGrid); err != nil || result.Ending != c.want {
			t.Errorf("%v: got %v, %v", m, result, err)
		}
	}
	if (&Set{Flaws: []*Task{task}}).CheckAllowed([]Modification{{Kind: AddDeleteEffect, Action: "a", When: OverAll, Literal: "(r)"}}) == nil {
		t.Error("an effect over all was allowed")
	}
	if task.Replay(nil) == nil {
		t.Error("a task with time was replayed without it")
	}
}

func TestTemporalCasesHaveTheirKnownAnswers(t *testing.T) {
	restricted := map[string]Grid{
		"letters-self-overlap":     {Ticks: 2, Copies: 1, MaxStates: 20000},
		"arch-simultaneous-starts": {Ticks: 2, Copies: 2, MaxStates: 20000, Apart: true},
		"clamp-exact-fit":          {Ticks: 2, Copies: 2, MaxStates: 20000, Apart: true},
		"tap-duration-in-effect":   {Ticks: 1, Copies: 2, MaxStates: 20000},
	}
	semanticsCases(t, "time", func(t *testing.T, row map[string]string, file func(string) string) {
		task, err := Load(file("domain.pddl"), file("problem.pddl"))
		if err != nil {
			t.Fatal(err)
		}
		role, check := Flaw, task.CheckFlaw
		if row["role"] == "keep" {
			role, check = Kept, task.CheckKept
		}
		want := map[string]Ending{"reachable": Found, "unreachable": Exhausted}[row["verdict"]]
		result, err := task.SearchGrid(role, testGrid)
		if err != nil || result.Ending != want {
			t.Fatalf("got %v, %v, want %s", result, err, want)
		}
		if want != Found {
			return
		}
		given, err := ReadTimedPlan(file("witness.plan"))
		if err != nil {
			t.Fatal(err)
		}
		for _, plan := range [][]TimedStep{result.Plan, given} {
			if err := check(plan); err != nil || check(plan[1:]) == nil {
				t.Errorf("%v: %v, or it works without its first step", plan, err)
			}
		}
		if grid, found := restricted[row["name"]]; found {
			if result, err := task.SearchGrid(role, grid); err != nil || result.Ending != Exhausted {
				t.Errorf("on %+v: got %v, %v", grid, result, err)
			}
		}
	})
}
