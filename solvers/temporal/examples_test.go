package temporal_test

import (
	"fmt"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/encode"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/zones"
)

func grounded(t *testing.T, domain, problem string) *timed.Task {
	t.Helper()
	const requirements = "(:requirements :adl :fluents :durative-actions :duration-inequalities :timed-initial-literals)"
	d := modeltest.Domain(t, "(define (domain d) "+requirements+domain+")")
	task, err := timed.Ground(t.Context(), modeltest.Problem(t, d, "(define (problem p) (:domain d) "+problem+")"), timed.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return task
}

// Two guards relieve each other without a break, so the latest possible time grows by a whole watch with each.
// After 20,000 watches the time is anywhere from 10,000 to 20,000 watches, so the alarm can come during the last.
func TestZonesDoNotOverflowOnALongWayToALateLiteral(t *testing.T) {
	const watch, watches = 1 << 48, 20_000
	guard := func(name, other string) string {
		return fmt.Sprintf(`(:durative-action %s :parameters () :duration (= ?duration %d)
			:condition (at start (and (not (%[1]s-on)) (not (alarm)) (< (count) %[4]d) (or (%[3]s-on) (early))))
			:effect (and (at start (%[1]s-on)) (at start (increase (count) 1)) (at end (not (%[1]s-on)))))`, name, int64(watch), other, watches)
	}
	task := grounded(t, "(:predicates (a-on) (b-on) (early) (alarm)) (:functions (count))"+guard("a", "b")+guard("b", "a"), fmt.Sprintf(
		"(:init (early) (= (count) 0) (at 1 (not (early))) (at %d (alarm))) (:goal (and (alarm) (= (count) %d) (or (a-on) (b-on))))",
		int64(watch*watches*3/4), watches))
	m, paths := budget.Unlimited(), 0
	outcome := zones.Search(m, task, timeline.Flaw, encode.GuardsOf(m, task), zones.Options{Copies: 2}, func(schedule.Sequence) bool {
		paths++
		return true
	})
	if outcome.Proved || paths == 0 {
		t.Errorf("got %+v and %d paths, but the flaw is reachable", outcome, paths)
	}
}

func TestExplanationsAreTrueOfTheModel(t *testing.T) {
	const transfers = `(:predicates (fresh)) (:functions (x) (y))
		(:action there :effect (and (increase (x) 1) (decrease (y) 1))) (:action back :effect (and (decrease (x) 1) (increase (y) 1)))
		(:action bonus :precondition (fresh) :effect (and (not (fresh)) (increase (x) 5)))`
	const expire = `(:durative-action expire :parameters () :duration (= ?duration 1) :condition (and) :effect (at end (not (fresh))))`
	const tooMuch = "(:init (fresh) (= (x) 0) (= (y) 100)) (:goal (> (+ (x) (y)) 105))"
	for name, c := range map[string]struct{ domain, problem, want string }{
		"nothing left out":       {transfers, tooMuch, "5 * (fresh) + (x) + (y) is always 105"},
		"a step that only harms": {transfers + expire, tooMuch, "without the steps that cannot help, 5 * (fresh) + (x) + (y) is always 105"},
		// Only the lower bound of (x) always equals (y).
		"a duration that is free to choose": {
			`(:functions (x) (y)) (:durative-action fill :parameters () :duration (and (>= ?duration 2) (<= ?duration 3)) :condition (and)
				:effect (and (at start (increase (y) 2)) (at start (increase (x) ?duration))))`,
			"(:init (= (x) 0) (= (y) 0)) (:goal (< (x) (y)))", "the goal holds for none of the values that these durations allow",
		},
	} {
		got := temporal.Decide(t.Context(), grounded(t, c.domain, c.problem), timeline.Flaw, reach.Options{Effort: 1_000_000})
		if got.Verdict != reach.Unreachable || got.Proof.Explanation != c.want {
			t.Errorf("%s: got %v, %+v, want %q", name, got.Verdict, got.Proof, c.want)
		}
	}
}
