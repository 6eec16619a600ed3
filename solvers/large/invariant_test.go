package large_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/solvers/large"
	"github.com/pddl-shield/pddl-shield/solvers/large/focus"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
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

// A bench is wiped after each sample only if it is marked so. Safety rests on one sample at a time, which merged samples lose.
const laboratory = `(define (domain laboratory) (:requirements :adl) (:types sample bench)
	(:predicates (waiting ?s - sample) (fits ?s - sample ?b - bench) (on ?s - sample ?b - bench) (free ?b - bench) (wiped ?b - bench)
		(toxic ?s - sample) (tainted ?b - bench) (spoilt ?s - sample))
	(:action place :parameters (?s - sample ?b - bench) :precondition (and (waiting ?s) (fits ?s ?b) (free ?b))
		:effect (and (not (waiting ?s)) (not (free ?b)) (on ?s ?b)))
	(:action leak :parameters (?s - sample ?b - bench) :precondition (and (on ?s ?b) (toxic ?s)) :effect (tainted ?b))
	(:action spoil :parameters (?s - sample ?b - bench) :precondition (and (on ?s ?b) (tainted ?b)) :effect (spoilt ?s))
	(:action clear :parameters (?s - sample ?b - bench) :precondition (on ?s ?b)
		:effect (and (not (on ?s ?b)) (free ?b) (when (wiped ?b) (not (tainted ?b))))))`

func laboratoryProblem(size, unwiped int) string {
	var samples, benches, facts []string
	for i := range size {
		samples, benches = append(samples, fmt.Sprint("s", i)), append(benches, fmt.Sprint("b", i))
		facts = append(facts, fmt.Sprintf("(waiting s%[1]d) (free b%[1]d) (fits s%[1]d b%[1]d) (fits s%[1]d b%[2]d)", i, (i+1)%size))
		if i%2 == 0 {
			facts = append(facts, fmt.Sprintf("(toxic s%d)", i))
		}
		if i != unwiped {
			facts = append(facts, fmt.Sprintf("(wiped b%d)", i))
		}
	}
	return fmt.Sprintf(`(define (problem p) (:domain laboratory) (:objects %s - sample %s - bench) (:init %s)
		(:goal (exists (?s - sample) (and (spoilt ?s) (not (toxic ?s))))))`, strings.Join(samples, " "), strings.Join(benches, " "), strings.Join(facts, " "))
}

func TestOneOddObjectAmongManyDecidesTheVerdict(t *testing.T) {
	const size, odd = 400, 277
	decide := func(unwiped int) large.Result {
		p := modeltest.Problem(t, modeltest.Domain(t, laboratory), laboratoryProblem(size, unwiped))
		return large.New(context.Background(), p, reach.Options{}).ByInvariant()
	}
	if safe := decide(-1); safe.Verdict != reach.Unreachable || !slices.Contains(safe.Invariant, "(forall (?b - bench) (wiped ?b))") {
		t.Errorf("with all benches wiped: %v (%v) by %v", safe.Verdict, safe.Stopped, safe.Invariant)
	}
	flawed := decide(odd)
	if flawed.Verdict != reach.Reachable || !strings.HasSuffix(namesOf(flawed.Task, flawed.Plan)[0], fmt.Sprintf(" b%d)", odd)) {
		t.Errorf("with one bench unwiped: %v (%v)", flawed.Verdict, flawed.Stopped)
	}
}
