package large_test

import (
	"context"
	"fmt"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/solvers/large"
	"github.com/pddl-shield/pddl-shield/solvers/large/focus"
	"github.com/pddl-shield/pddl-shield/solvers/large/merge"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

func action(name, parameters, precondition, effect string) string {
	return fmt.Sprintf("(:action %s :parameters (%s) :precondition (and %s) :effect (and %s))", name, parameters, precondition, effect)
}

// traps are models whose only plans a careless reduction would lose, or for which it would make one up.
var traps = map[string]struct {
	rules, init, goal string
	hasPlan           bool
}{
	"only deletes help": {
		action("drop", "?x - thing", "(p ?x)", "(not (p ?x))"), "(p a) (p b) (p c) (p d)", "(forall (?x - thing) (not (p ?x)))", true},
	"two members of one class differ": {
		action("pair", "?x ?y - small", "(not (= ?x ?y))", "(g)"), "", "(g)", true},
	"a fact holds of one member and not of another": {
		action("mark", "?x - small", "", "(p ?x)") + action("win", "?x ?y - small", "(p ?x) (not (p ?y))", "(g)"), "", "(g)", true},
	"a universal effect reaches only the diagonal": {
		action("loop", "", "", "(h) (forall (?x - small) (link ?x ?x))") + action("win", "?x ?y - small", "(h) (not (link ?x ?y))", "(g)"), "", "(g)", true},
	"a conditional effect must be disarmed": {
		action("go", "", "", "(g) (forall (?x - small) (when (p ?x) (h)))") + action("drop", "?x - small", "", "(not (p ?x))"), "(p a) (p c)", "(and (g) (not (h)))", true},
	"an add wins over a delete unless it is disarmed": {
		action("go", "", "", "(not (g)) (when (h) (g))") + action("calm", "", "", "(not (h))"), "(g) (h)", "(not (g))", true},
	"a move to the same place keeps the fact": {
		action("move", "?x ?y - small", "(p ?x) (link ?x ?y)", "(not (p ?x)) (p ?y)"), "(p a) (link a a)", "(not (p a))", false},
	"a recursive fact must be made false": {
		"(:derived (d ?x - thing) (or (p ?x) (exists (?y - thing) (and (link ?y ?x) (d ?y)))))" + action("cut", "?x ?y - small", "(q ?x)", "(not (link ?x ?y))"),
		"(p a) (q a) (link a b) (link b c) (link c b)", "(not (d c))", true},
	"a derived fact holds for good, though an action could end it": {
		"(:derived (d ?x - thing) (p ?x))" + action("drop", "?x - small", "(h)", "(not (p ?x))") + action("win", "?x - small", "(not (d ?x))", "(g)"),
		"(p a) (p b) (p c) (p d)", "(g)", false},
	"a derived fact is negated twice": {
		"(:derived (d ?x - thing) (not (p ?x))) (:derived (e) (forall (?x - small) (not (d ?x))))" + action("mark", "?x - small", "", "(p ?x)"), "(p a)", "(e)", true},
	"one outcome helps": {
		action("toss", "?x - small", "(not (h))", "(h) (oneof (q ?x) (not (p ?x)))"), "(p a) (p b) (p c) (p d)", "(exists (?x - small) (not (p ?x)))", true},
	"two outcomes exclude each other": {
		action("toss", "?x - small", "(not (h))", "(h) (oneof (q ?x) (p ?x))"), "", "(exists (?x - small) (and (p ?x) (q ?x)))", false},
	"a forall over no objects holds": {
		action("win", "", "(forall (?x - none) (p ?x))", "(g) (forall (?x - none) (h))"), "", "(and (g) (not (h)))", true},
	"an unused parameter has no objects": {
		action("win", "?x - none", "", "(g)"), "", "(g)", false},
	"a constant has one of either types": {
		action("mark", "?x - (either none big)", "", "(p ?x)") + action("win", "?x - thing", "(p ?x) (= ?x k)", "(g)"), "", "(g)", true},
	"a value must be defined before an action can read it": {
		action("set", "?x - small", "(p ?x)", "(assign (f ?x) 0)") + action("win", "?x - small", "", "(g) (increase (f ?x) 0)"), "(p c)", "(g)", true},
	"an undefined comparison keeps an effect from firing": {
		action("go", "?x - small", "", "(g) (when (>= (f ?x) 0) (h)) (when (not (>= (f ?x) 0)) (h))"), "(= (f a) 1) (= (f b) -1) (= (f d) 0)", "(and (g) (not (h)))", true},
	"a divisor must be raised": {
		action("set", "?x - small", "", "(assign (f ?x) 2)") + action("win", "", "", "(g) (assign (f k) (/ 1 (f k)))") + action("raise", "", "", "(assign (f k) 1)"), "(= (f k) 0)", "(g)", true},
	"a comparison fails for one object of a forall": {
		action("win", "", "(forall (?x - small) (>= (f ?x) 0))", "(g)"), "(= (f a) 1) (= (f b) 1) (= (f d) 0)", "(g)", false},
}

func TestReductionsAvoidTheTraps(t *testing.T) {
	for name, trap := range traps {
		t.Run(name, func(t *testing.T) {
			domain := `(define (domain d) (:requirements :adl :derived-predicates :numeric-fluents :non-deterministic)
				(:types small big none - thing) (:constants k - big) (:functions (f ?x - thing))
				(:predicates (g) (h) (e) (p ?x - thing) (q ?x - thing) (d ?x - thing) (link ?x ?y - thing))` + trap.rules + ")"
			problem := fmt.Sprintf("(define (problem p) (:domain d) (:objects a b c d - small) (:init %s) (:goal %s))", trap.init, trap.goal)
			p := modeltest.Problem(t, modeltest.Domain(t, domain), problem)
			oracle, err := naive.Load(domain, problem)
			if err != nil {
				t.Fatal(err)
			}
			fewest, hasPlan := oracle.Shortest()
			result := large.New(context.Background(), p, reach.Options{Shortest: true}).Finish()
			if hasPlan != trap.hasPlan || result.Verdict == reach.Unknown || (result.Verdict == reach.Reachable) != hasPlan {
				t.Fatalf("%v (%v), and naive search finds a plan: %v", result.Verdict, result.Stopped, hasPlan)
			}
			if hasPlan {
				checkPlan(t, p, oracle, result, fewest)
			}
		})
	}
}

// checkPlan checks a shortest plan, that none of its actions is called unusable, and that merging leaves a plan.
func checkPlan(t *testing.T, p *model.Problem, oracle *naive.Task, result large.Result, fewest int) {
	t.Helper()
	ctx, plan := context.Background(), namesOf(result.Task, result.Plan)
	if err := oracle.Replay(plan); err != nil || len(plan) != fewest {
		t.Errorf("%v (%v), want %d steps", plan, err, fewest)
	}
	unusable := focus.Unusable(ctx, p, focus.Options{})
	for i, step := range large.StepsOf(result.Task, result.Plan) {
		if unusable[step.Schema] {
			t.Errorf("%s is called unusable", plan[i])
		}
	}
	merger := merge.New(p)
	small, _ := merger.Merge(merger.ByType(0), 1<<20)
	merged, err := ground.Ground(ctx, small.Problem, ground.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if verdict := reach.Decide(ctx, merged, reach.Options{AnyWitness: true}).Verdict; verdict != reach.Reachable {
		t.Errorf("with merged objects the goal is %v", verdict)
	}
}

// expiring is a context whose deadline passes once it has been asked so many times.
type expiring struct {
	context.Context
	left *atomic.Int64
}

func (c expiring) Err() error {
	if c.left.Add(-1) < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestALimitWithinARoundGivesNoWrongVerdict(t *testing.T) {
	undecided := map[bool]int{}
	eachProblem(t, 80, classical, func(t *rapid.T, p *model.Problem, _ *naive.Task, fewest int) {
		ctx, opts := expiring{context.Background(), new(atomic.Int64)}, reach.Options{}
		ctx.left.Store(rapid.Int64Range(0, 40).Draw(t, "looks at the deadline"))
		opts.Memory = rapid.SampledFrom([]int64{0, 32 << 10, 64 << 10, 128 << 10, 512 << 10}).Draw(t, "memory")
		result := large.New(ctx, p, opts).Finish()
		isUnknown := result.Verdict == reach.Unknown
		if undecided[isUnknown]++; isUnknown && result.Stopped == nil || !isUnknown && (result.Verdict == reach.Reachable) != (fewest >= 0) {
			t.Fatalf("%s is %v (%v), but naive search takes %d steps", p.Name, result.Verdict, result.Stopped, fewest)
		}
	})
	if t.Log(undecided); min(undecided[true], undecided[false]) < 10 {
		t.Errorf("undecided: %v", undecided)
	}
}
