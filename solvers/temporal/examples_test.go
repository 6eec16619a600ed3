package temporal_test

import (
	"fmt"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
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
