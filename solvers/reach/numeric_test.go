package reach

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
	"github.com/pddl-shield/pddl-shield/solvers/reach/subgoal"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuesearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

// forNumericTasks calls check for random models' tasks that have numbers, each with its oracle.
func forNumericTasks(t *testing.T, checks int, check func(t *rapid.T, source *task.Task, oracle *naive.Task)) {
	testkit.Check(t, checks, func(t *rapid.T) {
		flavour := rapid.SampledFrom([]gen.Flavour{gen.Mixed, gen.AnyFlavour}).Draw(t, "flavour")
		m := gen.Models(gen.Options{Numbers: flavour, Features: gen.ADL | gen.Derived | gen.Numeric, Flaws: 2}).Draw(t, "model")
		for i, text := range m.Flaws {
			source, err := ground.Ground(t.Context(), modeltest.Problem(t, modeltest.Domain(t, m.Domain), text), ground.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if source.Numbers != nil {
				check(t, source, m.Oracle().Flaws[i])
			}
		}
	})
}

func stepNames(t *task.Task, plan []int) (names []string) {
	for _, a := range plan {
		names = append(names, t.ActionName(a))
	}
	return names
}

// searchesWithNumbers is each search alone, and the two transformations with a search after them.
var searchesWithNumbers = map[string]func(m *budget.Meter, sp *valuespace.Space) plansearch.Outcome{
	"breadth": func(m *budget.Meter, sp *valuespace.Space) plansearch.Outcome {
		outcome, _ := valuesearch.Breadth(m, sp, math.MaxInt64)
		return outcome
	},
	"dominant": valuesearch.Dominant,
	"width":    valuesearch.Width,
	"greedy": func(m *budget.Meter, sp *valuespace.Space) plansearch.Outcome {
		outcome, _ := valuesearch.Greedy(m, sp, subgoal.NewGraph(m, sp))
		return outcome
	},
	"dive": func(m *budget.Meter, sp *valuespace.Space) plansearch.Outcome {
		return valuesearch.Dive(m, sp, subgoal.NewGraph(m, sp))
	},
	"simplification": func(m *budget.Meter, sp *valuespace.Space) plansearch.Outcome {
		simple := simplify.NewNumeric(m, sp.Task).ForGoal(m)
		var outcome plansearch.Outcome
		if simple.Numbers == nil {
			outcome = plansearch.Breadth(m, statespace.New(m, simple.Task, nil), math.MaxInt64)
		} else {
			outcome, _ = valuesearch.Breadth(m, valuespace.New(m, simple.Task), math.MaxInt64)
		}
		outcome.Plan = simple.Original(outcome.Plan)
		return outcome
	},
	"free comparisons": func(m *budget.Meter, sp *valuespace.Space) plansearch.Outcome {
		free := Decide(context.Background(), simplify.FreeComparisons(m, sp.Task), Options{AnyWitness: true, Effort: 2000})
		return plansearch.Outcome{Exhausted: free.Verdict == Unreachable}
	},
}

func TestEachSearchWithNumbersAgreesWithNaiveSearch(t *testing.T) {
	found, proved, reachable := map[string]int{}, map[string]int{}, 0
	forNumericTasks(t, 200, func(t *rapid.T, source *task.Task, oracle *naive.Task) {
		want := oracle.Search(gen.NumericStates / 4)
		if want.Ending == naive.Found {
			reachable++
		}
		for name, search := range searchesWithNumbers {
			var got plansearch.Outcome
			var short []int
			_ = budget.Run(t.Context(), budget.Limits{Ticks: budget.Millisecond}, func(m *budget.Meter) {
				sp := valuespace.New(m, source)
				if got = search(m, sp); got.Found {
					short = got.Plan
					valuesearch.Shorten(m, sp, got.Plan, func(plan []int) { short = plan })
				}
			})
			switch {
			case got.Exhausted && want.Ending == naive.Found:
				t.Fatalf("%s finds no plan, but there is %v", name, want.Plan)
			case got.Exhausted:
				proved[name]++
			case got.Found && len(got.Plan) < 50:
				if err := errors.Join(oracle.Replay(stepNames(source, got.Plan)), oracle.Replay(stepNames(source, short))); err != nil {
					t.Fatalf("%s: %v", name, err)
				}
				if isShortest := name == "breadth" || name == "simplification"; isShortest && want.Ending == naive.Found && len(got.Plan) > len(want.Plan) {
					t.Fatalf("%s finds %v, but there is %v", name, got.Plan, want.Plan)
				}
				found[name]++
			}
		}
	})
	for name, share := range map[string]float64{"breadth": .8, "simplification": .8, "greedy": .8, "dive": .7, "width": .6, "dominant": .2} {
		if float64(found[name]) < share*float64(reachable) {
			t.Errorf("%s finds %d of %d plans", name, found[name], reachable)
		}
	}
	for _, name := range []string{"breadth", "simplification", "dominant", "free comparisons"} {
		if proved[name] == 0 {
			t.Errorf("%s proved nothing, so its proofs went untested", name)
		}
	}
	t.Log(reachable, found, proved)
}

func TestACursorFollowsTheReferenceSemantics(t *testing.T) {
	forNumericTasks(t, 100, func(t *rapid.T, source *task.Task, _ *naive.Task) {
		m := budget.Unlimited()
		sp := valuespace.New(m, source)
		c, other, want := sp.NewCursor(m), sp.NewCursor(m), source.Start()
		for range 10 {
			var applicable []int32
			for a := range source.Actions {
				if source.Actions[a].Pre.Holds(want.Facts) {
					applicable = append(applicable, int32(a))
				}
			}
			if got := slices.Sorted(slices.Values(c.Applicable(m))); !slices.Equal(got, applicable) {
				t.Fatalf("the actions %v are offered, want %v", got, applicable)
			}
			if len(applicable) == 0 {
				return
			}
			a := rapid.SampledFrom(applicable).Draw(t, "action")
			if !c.Do(m, a) {
				return
			}
			if c.Undo(m); c.Situation.Key() != want.Key() {
				t.Fatalf("undoing %s gives %v, want %v", source.ActionName(int(a)), c.Situation, want)
			}
			c.Do(m, a)
			other.Load(m, c.Key(m))
			if number.Catch(func() { source.Step(want, int(a)) }) != nil {
				return
			}
			if c.Situation.Key() != want.Key() || other.Situation.Key() != want.Key() {
				t.Fatalf("%s gives %v, and its key %v, want %v", source.ActionName(int(a)), c.Situation, other.Situation, want)
			}
		}
	})
}

// Each of these needs thousands of steps, or a way round that the relaxed plan does not show, so breadth-first search has no chance.
func TestLongNumericWitnessesTakeLittleEffort(t *testing.T) {
	for name, model := range map[string]struct{ actions, goal string }{
		"repeating": {
			`(:action a :effect (increase (x) 3)) (:action b :effect (increase (y) 0.5)) (:action c :effect (and (decrease (x) 1) (increase (z) 1)))`,
			`(and (= (x) 3000) (> (y) 900) (>= (z) 1000))`,
		},
		"producing": {
			`(:action a :effect (increase (x) 1))
			 (:action b :precondition (>= (x) 3) :effect (and (decrease (x) 3) (increase (y) 1)))
			 (:action c :precondition (>= (y) 4) :effect (and (decrease (y) 4) (increase (z) 1)))`,
			`(and (>= (z) 500) (>= (y) 100))`,
		},
		"speeding up": {
			`(:action a :precondition (< (z) 3) :effect (increase (z) 1))
			 (:action b :effect (increase (x) (z))) (:action c :effect (decrease (y) (* 2 (z))))`,
			`(and (> (x) 4000) (< (y) -4000))`,
		},
		"refilling in time": {
			`(:action out :precondition (and (>= (z) 1) (< (x) 9)) :effect (and (increase (x) 1) (decrease (z) 1)))
			 (:action back :precondition (and (>= (z) 1) (> (x) 0)) :effect (and (decrease (x) 1) (decrease (z) 1)))
			 (:action charge :precondition (and (= (x) 0) (< (z) 40)) :effect (increase (z) 1))
			 (:action work :precondition (and (= (x) 9) (>= (z) 2)) :effect (and (increase (y) 1) (decrease (z) 2)))`,
			`(and (>= (y) 300) (= (x) 0))`,
		},
		"multiplying": {
			`(:action a :effect (increase (x) 1)) (:action b :effect (increase (y) 1)) (:action c :effect (increase (z) 1))`,
			`(and (> (* (x) (y)) 900) (> (/ (z) (+ (x) 1)) 300))`,
		},
	} {
		domain := modeltest.Domain(t, "(define (domain d) (:requirements :fluents) (:functions (x) (y) (z)) "+model.actions+")")
		problem := modeltest.Problem(t, domain, "(define (problem p) (:domain d) (:init (= (x) 0) (= (y) 0) (= (z) 0)) (:goal "+model.goal+"))")
		source, err := ground.Ground(t.Context(), problem, ground.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := Decide(t.Context(), source, Options{Effort: 100_000}); got.Verdict != Reachable {
			t.Errorf("%s: got %v (%v)", name, got.Verdict, got.Stopped)
		}
	}
}
