package large_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/large"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// eachSorted checks a property on those of some random models that get types.
func eachSorted(t *testing.T, models int, property func(t *rapid.T, p *model.Problem, domain, problem string)) {
	t.Helper()
	retyped := 0
	testkit.Check(t, models, func(t *rapid.T) {
		seeds := rapid.SliceOfN(rapid.Uint64(), 2, 2).Draw(t, "seeds")
		domain, problem := sortedWriter{Rand: rand.New(rand.NewPCG(seeds[0], seeds[1]))}.model()
		t.Log(domain, "\n", problem)
		if p := modeltest.Problem(t, modeltest.Domain(t, domain), problem); p.WithInferredTypes() != p {
			retyped++
			property(t, p, domain, problem)
		}
	})
	if t.Logf("%d got types", retyped); retyped < models/3 {
		t.Errorf("only %d of %d problems got types", retyped, models)
	}
}

// view is what a state of a problem's task shows: the facts that hold, the steps that can run, and whether it is a goal.
func view(p *model.Problem, t *task.Task, s task.Situation) (shown, steps []string) {
	for f, holds := range s.Facts {
		if holds && f < len(t.Atoms) && int(t.Atoms[f].Predicate) < len(p.Domain.Predicates) && t.Atoms[f].Predicate >= 0 && p.Domain.Predicates[t.Atoms[f].Predicate].Added {
			shown = append(shown, t.FactName(task.Fact(f)))
		}
	}
	for a := range t.Actions {
		if t.Actions[a].Pre.Holds(s.Facts) {
			steps = append(steps, t.StepName(a))
		}
	}
	if t.Goal.Holds(s.Facts) {
		shown = append(shown, "goal")
	}
	slices.Sort(shown)
	slices.Sort(steps)
	return shown, steps
}

func TestInferredTypesChangeNoStep(t *testing.T) {
	eachSorted(t, 1000, func(t *rapid.T, p *model.Problem, _, _ string) {
		plain, plainErr := ground.Ground(t.Context(), p, ground.Options{})
		typed, typedErr := ground.Ground(t.Context(), p.WithInferredTypes(), ground.Options{})
		if plainErr != nil || typedErr != nil {
			t.Fatal(plainErr, typedErr)
		}
		inPlain, inTyped := plain.Start(), typed.Start()
		for range 8 {
			want, steps := view(p, plain, inPlain)
			if got, others := view(p, typed, inTyped); !slices.Equal(got, want) || !slices.Equal(others, steps) {
				t.Fatalf("with types %v and %v, without %v and %v", got, others, want, steps)
			}
			if len(steps) == 0 {
				return
			}
			step := []string{rapid.SampledFrom(steps).Draw(t, "step")}
			plain.Step(inPlain, plain.StepFinder()(step)[0])
			typed.Step(inTyped, typed.StepFinder()(step)[0])
		}
	})
}

func TestDecisionsWithInferredTypesEqualNaiveSearch(t *testing.T) {
	verdicts := map[reach.Verdict]int{}
	eachSorted(t, 150, func(t *rapid.T, p *model.Problem, domain, problem string) {
		oracle, err := naive.Load(domain, problem)
		if err != nil {
			t.Fatal(err)
		}
		truth := oracle.Search(60)
		byInvariant := large.New(t.Context(), p, reach.Options{}).ByInvariant()
		verdicts[byInvariant.Verdict]++
		decided := large.New(t.Context(), p, reach.Options{Shortest: true}).Finish()
		if decided.Verdict == reach.Unknown || truth.Ending == naive.Found && len(decided.Plan) != len(truth.Plan) {
			t.Fatalf("%v (%v) in %d steps, but naive search gives %v", decided.Verdict, decided.Stopped, len(decided.Plan), truth)
		}
		for _, result := range []large.Result{decided, byInvariant} {
			if result.Verdict == reach.Unreachable && (truth.Ending == naive.Found || decided.Verdict == reach.Reachable) {
				t.Fatalf("excluded by %s, but there is a plan: %v", result.Proof.Technique, truth.Plan)
			}
			if result.Verdict != reach.Reachable {
				continue
			}
			if err := oracle.Replay(namesOf(result.Task, result.Plan)); err != nil {
				t.Fatal(err)
			}
		}
	})
	if t.Log(verdicts); min(verdicts[reach.Unreachable], verdicts[reach.Reachable]) < 10 {
		t.Errorf("too few answers by an invariant: %v", verdicts)
	}
}

// Each effect does something for objects outside its variable's sort, which random models seldom show.
func TestAVariableThatCountsEveryObjectKeepsThemAll(t *testing.T) {
	for effect, goal := range map[string]string{
		"(forall (?x) (and (not (empty ?x)) (not (flag))))":                      "(not (flag))",
		"(forall (?x) (and (not (p ?x)) (increase (level) 1)))":                  "(= (level) 3)",
		"(forall (?x ?y) (when (and (p ?x) (not (q ?y))) (increase (level) 1)))": "(= (level) 2)",
	} {
		domain := modeltest.Domain(t, `(define (domain d) (:requirements :adl :fluents) (:predicates (p ?x) (q ?x) (empty ?x) (flag) (done)) (:functions (level))
			(:action do :parameters () :precondition (not (done)) :effect (and (done) `+effect+`)))`)
		p := modeltest.Problem(t, domain, "(define (problem p) (:domain d) (:objects a b c) (:init (p a) (q b) (flag) (= (level) 0)) (:goal "+goal+"))")
		if result := large.New(t.Context(), p, reach.Options{}).Finish(); p.WithInferredTypes() == p || result.Verdict != reach.Reachable {
			t.Errorf("%s: %v", effect, result.Verdict)
		}
	}
}
