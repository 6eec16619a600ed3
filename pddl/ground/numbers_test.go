package ground_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

func TestEachGroundingWithNumbersAllowsTheOraclesSteps(t *testing.T) {
	testkit.Check(t, 250, func(t *rapid.T) {
		m := gen.Models(gen.Options{Numbers: gen.Mixed, Features: gen.ADL | gen.Derived | gen.Numeric}).Draw(t, "model")
		p, oracle := modeltest.Problem(t, modeltest.Domain(t, m.Domain), m.Flaws[0]), m.Oracle().Flaws[0]
		closed, closedErr := ground.Ground(t.Context(), p, ground.Options{})
		open, openErr := ground.GroundOpen(t.Context(), p, ground.Options{KeepValues: true})
		excusing, excuses, excusingErr := ground.Excusing(t.Context(), p, ground.Options{})
		if err := errors.Join(closedErr, openErr, excusingErr); err != nil {
			t.Fatal(err)
		}
		excusing.Init = excusing.Init[:len(excusing.Init)-len(excuses)]
		tasks := []*task.Task{closed, open.Task, excusing}
		states := []task.Situation{closed.Start(), open.Start(), excusing.Start()}
		for range 6 {
			var allowed []string
			// The excusing task has every step that might run.
			for a := range excusing.Actions {
				if _, err := oracle.StartingAfter([]string{excusing.ActionName(a)}, nil); err == nil {
					allowed = append(allowed, excusing.ActionName(a))
				}
			}
			slices.Sort(allowed)
			for i, grounded := range tasks {
				got, atGoal := applicableNames(grounded, states[i]), grounded.Goal.Holds(states[i].Facts)
				if !slices.Equal(got, allowed) || atGoal != (oracle.Replay(nil) == nil) {
					t.Fatalf("task %d allows %v (at the goal: %v), want %v", i, got, atGoal, allowed)
				}
			}
			if len(allowed) == 0 {
				return
			}
			step := []string{rapid.SampledFrom(allowed).Draw(t, "step")}
			oracle, _ = oracle.StartingAfter(step, nil)
			for i, grounded := range tasks {
				if number.Catch(func() { grounded.Step(states[i], grounded.StepFinder()(step)[0]) }) != nil {
					return
				}
			}
		}
	})
}

func applicableNames(t *task.Task, s task.Situation) (names []string) {
	for a := range t.Actions {
		if t.Actions[a].Pre.Holds(s.Facts) {
			names = append(names, t.ActionName(a))
		}
	}
	slices.Sort(names)
	return names
}

func groundWithNumbers(t *testing.T, actions string, opts ground.Options) *task.Task {
	t.Helper()
	domain := modeltest.Domain(t, "(define (domain d) (:requirements :adl :fluents) (:constants a b) (:predicates (p) (q)) (:functions (x) (u) (size ?o)) "+actions+")")
	problem := modeltest.Problem(t, domain, "(define (problem p) (:domain d) (:init (p) (= (x) 2) (= (size a) 1) (= (size b) 5)) (:goal (q)))")
	grounded, err := ground.Ground(t.Context(), problem, opts)
	if err != nil {
		t.Fatal(err)
	}
	return grounded
}

func TestStaticAndUnreadNumbersGiveAClassicalTask(t *testing.T) {
	const actions = `(:action reset :effect (assign (u) (x)))
		(:action fit :parameters (?o) :precondition (< (size ?o) 3) :effect (and (q) (increase (x) (size ?o)) (increase (u) 1)))`
	grounded := groundWithNumbers(t, actions, ground.Options{})
	if beyond := grounded.FeaturesBeyond(task.Classical); beyond != 0 || len(grounded.Actions) != 2 {
		t.Fatalf("got %d actions, and %v", len(grounded.Actions), beyond)
	}
	if ran, _ := grounded.Replay([]int{1}); ran != 0 {
		t.Error("a counter without a value was increased")
	}
	if _, reaches := grounded.Replay([]int{0, 1}); !reaches {
		t.Error("the assignment did not define the counter")
	}
	if kept := groundWithNumbers(t, actions, ground.Options{KeepValues: true}); len(kept.Numbers.Fluents) != 2 {
		t.Errorf("KeepValues kept %v", kept.Numbers.Fluents)
	}
}

func TestSeveralEffectsOnOneFluent(t *testing.T) {
	const blocked = "cannot run"
	for effect, want := range map[string]string{
		"(increase (x) (x)) (decrease (x) 0.5)":                                            "3.5",
		"(scale-up (x) 3) (when (p) (scale-down (x) 4)) (when (not (p)) (scale-up (x) 7))": "1.5",
		"(forall (?o) (assign (x) 7))":                                                     "7",
		"(when (p) (assign (x) (+ (x) 2))) (assign (x) (* (x) (x)))":                       "4",
		"(when (not (p)) (assign (x) 1)) (increase (x) 1)":                                 "3",
		"(when (p) (assign (x) 1)) (increase (x) 1)":                                       blocked,
		"(when (p) (assign (x) (+ (x) 3))) (assign (x) (* (x) (x)))":                       blocked,
		"(forall (?o) (assign (x) (size ?o)))":                                             blocked,
		"(scale-up (x) 2) (increase (x) 1)":                                                blocked,
		"(assign (u) (x)) (assign (u) 3) (increase (x) 1)":                                 blocked,
	} {
		grounded := groundWithNumbers(t, "(:action a :effect (and (not (p)) "+effect+"))", ground.Options{KeepValues: true})
		got, s := blocked, grounded.Start()
		if len(applicableNames(grounded, s)) > 0 {
			grounded.Step(s, 0)
			got = fmt.Sprint(s.Values[0])
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", effect, got, want)
		}
	}
}
