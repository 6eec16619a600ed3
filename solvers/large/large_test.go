package large_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/large"
	"github.com/pddl-shield/pddl-shield/solvers/large/focus"
	"github.com/pddl-shield/pddl-shield/solvers/large/merge"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

var (
	classical = gen.Options{Size: gen.Medium, Features: gen.All, Flaws: 3}
	numeric   = gen.Options{Numbers: gen.AnyFlavour, Features: gen.ADL | gen.Numeric, Finite: true, Flaws: 2}
)

// eachProblem checks a property on the flaws of random models, with the naive interpreter's fewest steps, or -1.
func eachProblem(t *testing.T, models int, options gen.Options, property func(t *rapid.T, p *model.Problem, oracle *naive.Task, fewest int)) {
	t.Helper()
	testkit.Check(t, models, func(t *rapid.T) {
		m := gen.Models(options).Draw(t, "model")
		domain := modeltest.Domain(t, m.Domain)
		for i, oracle := range m.Oracle().Flaws {
			p, fewest := modeltest.Problem(t, domain, m.Flaws[i]), -1
			if length, reachable := oracle.Shortest(); reachable {
				fewest = length
			}
			if large.Accepts(p) {
				property(t, p, oracle, fewest)
			}
		}
	})
}

// solve decides a problem by grounding it whole.
func solve(t *rapid.T, p *model.Problem) (*task.Task, reach.Result) {
	grounded, err := ground.Ground(context.Background(), p, ground.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return grounded, reach.Decide(context.Background(), grounded, reach.Options{Shortest: true, Effort: 100_000})
}

func namesOf(t *task.Task, plan []int) (names []string) {
	for _, a := range plan {
		names = append(names, t.ActionName(a))
	}
	return names
}

func TestDecisionsEqualNaiveSearch(t *testing.T) {
	property := func(t *rapid.T, p *model.Problem, oracle *naive.Task, fewest int) {
		result := large.New(context.Background(), p, reach.Options{Shortest: true}).Finish()
		if result.Verdict == reach.Unknown || (result.Verdict == reach.Reachable) != (fewest >= 0) {
			t.Fatalf("%s is %v (%v), but naive search takes %d steps", p.Name, result.Verdict, result.Stopped, fewest)
		}
		if fewest < 0 {
			return
		}
		plan := namesOf(result.Task, result.Plan)
		if err := oracle.Replay(plan); err != nil || !result.Shortest || len(plan) != fewest {
			t.Fatalf("%s: %v (shortest: %v, error: %v), want %d steps", p.Name, plan, result.Shortest, err, fewest)
		}
	}
	eachProblem(t, 100, classical, property)
	eachProblem(t, 30, numeric, property)
}

func TestAnExactFocusKeepsTheFewestSteps(t *testing.T) {
	smaller := 0
	property := func(t *rapid.T, p *model.Problem, _ *naive.Task, fewest int) {
		ways := rapid.SampledFrom([]int{focus.AllWays, focus.AllWays, 1, 3}).Draw(t, "ways")
		f, err := focus.On(context.Background(), p, focus.Options{Ways: ways})
		if err != nil || ways == focus.AllWays && !f.IsExact {
			t.Fatalf("%s: exact: %v, error: %v", p.Name, f.IsExact, err)
		}
		steps := -1
		if f.Problem != nil {
			focused, result := solve(t, f.Problem)
			if whole, _ := solve(t, p); len(focused.Actions) < len(whole.Actions) {
				smaller++
			}
			if result.Verdict == reach.Reachable {
				steps = len(result.Plan)
			}
		}
		if f.IsExact && steps != fewest {
			t.Fatalf("%s takes %d steps, but %d in naive search", p.Name, steps, fewest)
		}
	}
	eachProblem(t, 200, classical, property)
	eachProblem(t, 40, numeric, property)
	if smaller < 50 {
		t.Errorf("only %d problems lost an action", smaller)
	}
}

func TestReplayOnWhatIsNeededEqualsNaiveReplay(t *testing.T) {
	valid := map[bool]int{}
	eachProblem(t, 150, gen.Options{Size: gen.Medium, Features: gen.ADL | gen.Derived, Flaws: 3}, func(t *rapid.T, p *model.Problem, oracle *naive.Task, _ int) {
		whole, result := solve(t, p)
		plan := result.Plan
		if len(whole.Actions) > 0 && rapid.Bool().Draw(t, "spoil") {
			at := rapid.IntRange(0, len(plan)).Draw(t, "at")
			plan = slices.Insert(slices.Delete(plan, at, min(at+1, len(plan))), at, rapid.IntRange(0, len(whole.Actions)-1).Draw(t, "step"))
		}
		names, steps := namesOf(whole, plan), large.StepsOf(whole, plan)
		needed, err := focus.AlongWithNeeds(context.Background(), p, steps, focus.Options{})
		if err != nil {
			t.Fatal(err)
		}
		want := oracle.Replay(names) == nil
		valid[want]++
		for _, along := range []*model.Problem{needed, focus.Along(p, steps)} {
			restricted, _ := solve(t, along)
			found := restricted.StepFinder()(names)
			if _, reaches := restricted.Replay(found); (reaches && len(found) == len(plan)) != want {
				t.Fatalf("%s: naive replay of %v says %v", p.Name, names, want)
			}
		}
	})
	if min(valid[true], valid[false]) < 50 {
		t.Errorf("valid plans: %v", valid)
	}
}

// crowded returns a problem with up to three more objects, each with some of the facts of another.
func crowded(t *rapid.T, p *model.Problem) *model.Problem {
	for i := 0; i < 3 && len(p.Objects) > 0; i++ {
		like, name := rapid.SampledFrom(p.Objects).Draw(t, "like"), fmt.Sprint("extra", i)
		p = p.WithObjects([]*model.Object{{Named: model.Named{Name: name}, Types: like.Types}})
		p.Init = slices.Clip(p.Init)
		for _, fact := range p.Init {
			if at := slices.Index(fact.Terms, model.Term{Object: like}); at >= 0 && rapid.Bool().Draw(t, "shares") {
				fact.Terms = slices.Clone(fact.Terms)
				fact.Terms[at].Object = p.Object(name)
				p.Init = append(p.Init, fact)
			}
		}
	}
	return p
}

func TestMergingLosesNoPlan(t *testing.T) {
	proofs, merges := 0, 0
	property := func(t *rapid.T, p *model.Problem, _ *naive.Task, _ int) {
		p = crowded(t, p)
		_, whole := solve(t, p)
		merger := merge.New(p)
		for _, split := range []merge.Split{merger.ByType(0), merger.Refined(merger.ByType(0))} {
			small, _ := merger.Merge(split, 1<<20)
			_, result := solve(t, small.Problem)
			if result.Verdict == reach.Unreachable && whole.Verdict == reach.Reachable {
				t.Fatalf("%s with %v has a plan, but none under the split %v", p.Name, p.Init, split)
			}
			if len(small.Objects) < len(p.Objects) {
				if merges++; result.Verdict == reach.Unreachable {
					proofs++
				}
			}
		}
	}
	eachProblem(t, 120, classical, property)
	eachProblem(t, 15, numeric, property)
	if t.Logf("%d merges, %d proofs", merges, proofs); proofs < 5 {
		t.Errorf("only %d of %d merged problems were refuted", proofs, merges)
	}
}

func TestUnknownConstructsAreRefused(t *testing.T) {
	for name, action := range map[string]string{
		"time":              `(:durative-action a :parameters () :duration (= ?duration 1) :condition () :effect (at end (p)))`,
		"an event":          `(:event a :parameters () :precondition (q) :effect (p))`,
		"conditional oneof": `(:action a :parameters () :effect (when (q) (oneof (p) (not (q)))))`,
	} {
		domain := modeltest.Domain(t, `(define (domain d) (:predicates (p) (q)) `+action+`)`)
		p := modeltest.Problem(t, domain, `(define (problem p) (:domain d) (:init (q)) (:goal (p)))`)
		if result := large.New(context.Background(), p, reach.Options{}).Finish(); result.Verdict != reach.Unknown || limit.KindOf(result.Stopped) != limit.Unsupported {
			t.Errorf("%s: %v (%v)", name, result.Verdict, result.Stopped)
		}
	}
}
