package large_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/bench/largemodel"
	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/solvers/large"
	"github.com/pddl-shield/pddl-shield/solvers/large/focus"
	"github.com/pddl-shield/pddl-shield/solvers/many/induct"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

func TestAnInvariantExcludesOnlyWhatHasNoPlan(t *testing.T) {
	verdicts := map[reach.Verdict]int{}
	property := func(t *rapid.T, p *model.Problem, oracle *naive.Task, fewest int) {
		result := large.New(context.Background(), p, reach.Options{}).ByInvariant()
		verdicts[result.Verdict]++
		if result.Verdict == reach.Unreachable && fewest >= 0 {
			t.Fatalf("%s is excluded by %v, but naive search takes %d steps", p.Name, result.Invariant, fewest)
		}
		if result.Verdict != reach.Reachable {
			return
		}
		if err := oracle.Replay(namesOf(result.Task, result.Plan)); err != nil {
			t.Fatalf("%s: %v", p.Name, err)
		}
	}
	eachProblem(t, 150, classical, property)
	eachProblem(t, 10, numeric, property)
	if t.Log(verdicts); min(verdicts[reach.Unreachable], verdicts[reach.Reachable]) < 10 {
		t.Errorf("too few answers: %v", verdicts)
	}
}

func TestWhatIsSaidToHoldInitiallyDoes(t *testing.T) {
	holding := 0
	eachProblem(t, 150, classical, func(t *rapid.T, p *model.Problem, _ *naive.Task, fewest int) {
		opposite := &model.Formula{Connective: model.Not, Parts: []*model.Formula{p.Goal}}
		for f, isTrue := range map[*model.Formula]bool{p.Goal: fewest == 0, opposite: fewest != 0} {
			holds, err := focus.HoldsInitially(context.Background(), p, f, focus.Options{})
			if err != nil || holds && !isTrue {
				t.Fatalf("%s takes %d steps, but its goal or the opposite is said to hold: %v", p.Name, fewest, err)
			}
			if holds {
				holding++
			}
		}
	})
	if holding < 100 {
		t.Errorf("only %d formulas were seen to hold", holding)
	}
}

var laboratory = largemodel.Named("laboratory")

func TestOneOddObjectAmongManyDecidesTheVerdict(t *testing.T) {
	decide := func(isFlawed bool) large.Result {
		p := modeltest.Problem(t, modeltest.Domain(t, laboratory.Domain()), laboratory.Flaw(1000, isFlawed))
		return large.New(context.Background(), p, reach.Options{}).ByInvariant()
	}
	if safe := decide(false); safe.Verdict != reach.Unreachable || !slices.Contains(safe.Invariant, "(forall (?b - bench) (wiped ?b))") {
		t.Errorf("with all benches wiped: %v (%v) by %v", safe.Verdict, safe.Stopped, safe.Invariant)
	}
	flawed := decide(true)
	if flawed.Verdict != reach.Reachable || !strings.Contains(namesOf(flawed.Task, flawed.Plan)[0], " b7 ") {
		t.Errorf("with one bench unwiped: %v (%v)", flawed.Verdict, flawed.Stopped)
	}
}

// No action changes which benches are wiped, so all keep the formula.
func TestAnInductiveFormulaIsNoProofUnlessItHoldsInitially(t *testing.T) {
	const benches = 50
	for unwiped, want := range map[int]reach.Verdict{-1: reach.Unreachable, 0: reach.Unknown, benches - 1: reach.Unknown} {
		problem := strings.Replace(laboratory.Flaw(10*benches, false), fmt.Sprintf("(wiped b%d)", unwiped), "", 1)
		p := modeltest.Problem(t, modeltest.Domain(t, laboratory.Domain()), problem)
		wiped := p.Domain.Predicate("wiped")
		each := &model.Formula{Connective: model.Atomic, Atom: model.Atom{Predicate: wiped, Terms: model.TermsOf(wiped.Parameters)}}
		all := &model.Formula{Connective: model.Forall, Variables: wiped.Parameters, Parts: []*model.Formula{each}}
		if result := large.New(t.Context(), p, reach.Options{}).ProvedBy(all); result.Verdict != want {
			t.Errorf("with bench %d unwiped: %v", unwiped, result.Verdict)
		}
	}
}

func TestTheLastResortOfGroundingNamesWhatStoppedIt(t *testing.T) {
	p := modeltest.Problem(t, modeltest.Domain(t, laboratory.Domain()), laboratory.Flaw(100, false))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for want, d := range map[limit.Kind]*large.Decision{
		"":              large.New(t.Context(), p, reach.Options{}),
		limit.Cancelled: large.New(cancelled, p, reach.Options{}),
		limit.Effort:    large.New(t.Context(), p, reach.Options{Effort: 1}),
		limit.Size:      large.New(t.Context(), p, reach.Options{Memory: 1 << 10}),
	} {
		d.GiveUp()
		result, whole := d.FinishOrGround()
		if result.Verdict != reach.Unknown || limit.KindOf(result.Stopped) != want || (whole != nil) != (want == "") {
			t.Errorf("%v (%v), want the limit %q", result.Verdict, result.Stopped, want)
		}
	}
}

// The search offers only formulas that are true, so the check is given one that is false just if two objects differ.
func TestOneStandInCountsAsSeveralObjects(t *testing.T) {
	const domain = `(define (domain d) (:requirements :adl) (:types a - b b c) (:predicates (met))
		(:action meet :parameters (?x ?y - b) :precondition (not (= ?x ?y)) :effect (met)))`
	for objects, isSafe := range map[string]bool{
		"x - b u v w - c": true, "x y - b": false, "x - a y - b": false, "u - c x - (either c a) y - (either a c)": false, "u v - c x - (either c a)": true,
	} {
		p := modeltest.Problem(t, modeltest.Domain(t, domain), "(define (problem p) (:domain d) (:objects "+objects+") (:init) (:goal (met)))")
		s, err := system.New(p, system.Unlike(p))
		if err != nil {
			t.Fatal(err)
		}
		if induct.IsInductive(t.Context(), budget.Unlimited(), s, []*model.Formula{system.Negation(s.Goal)}) != isSafe {
			t.Errorf("with %s the check should give %v", objects, isSafe)
		}
		if result := large.New(t.Context(), p, reach.Options{}).ByInvariant(); (result.Verdict == reach.Unreachable) != isSafe {
			t.Errorf("with %s: %v", objects, result.Verdict)
		}
	}
}

// An owner opens the rooms of a flat too. Selling a flat ends only the passes for the flat itself.
const flats = `(define (domain flats) (:requirements :adl :derived-predicates) (:types person place)
	(:predicates (owns ?p - person ?x - place) (within ?x ?y - place) (opens ?p - person ?x - place) (listed ?x - place) (pass ?p - person ?x - place))
	(:derived (opens ?p - person ?x - place) (or (owns ?p ?x) (exists (?y - place) (and (within ?x ?y) (owns ?p ?y)))))
	(:action issue :parameters (?p - person ?x - place) :precondition (opens ?p ?x) :effect (pass ?p ?x))
	(:action sell :parameters (?p ?q - person ?x - place) :precondition (and (owns ?p ?x) (listed ?x))
		:effect (and (not (owns ?p ?x)) (owns ?q ?x) (not (pass ?p ?x)))))`

func TestAnInvariantMayReadADerivedPredicate(t *testing.T) {
	for listed, want := range map[string]reach.Verdict{"(listed f1) (listed f3)": reach.Unreachable, "(listed f1) (listed f2)": reach.Reachable} {
		p := modeltest.Problem(t, modeltest.Domain(t, flats), `(define (problem p) (:domain flats) (:objects a b c - person f1 f2 f3 f4 r2 r4 - place)
			(:init (owns a f1) (owns b f2) (owns b f3) (owns c f4) (within r2 f2) (within r4 f4) `+listed+`)
			(:goal (exists (?p - person ?x - place) (and (pass ?p ?x) (not (opens ?p ?x))))))`)
		if result := large.New(context.Background(), p, reach.Options{}).ByInvariant(); result.Verdict != want {
			t.Errorf("with %s: %v (%v), want %v", listed, result.Verdict, result.Stopped, want)
		}
	}
}
