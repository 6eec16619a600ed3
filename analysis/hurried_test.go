package analysis_test

import (
	"context"
	"testing"
	"time"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
)

// overdue never ends, but any share of the time that it has left is over at once.
type overdue struct{ context.Context }

func (overdue) Deadline() (time.Time, bool) { return time.Now().Add(time.Nanosecond), true }

func TestAHurriedRankingIsNotRemembered(t *testing.T) {
	set := setOf(t, gen.Model{
		Domain: "(define (domain d) (:predicates (p) (q) (bad)) (:action a :parameters () :effect (p)) (:action b :parameters () :precondition (p) :effect (bad)))",
		Flaws:  []string{"(define (problem f) (:domain d) (:init) (:goal (bad)))"},
	})
	opts := analysis.DefaultRepairOptions()
	opts.Cache, opts.Alternatives = analysis.NewCache(), 2
	hurried, err := set.Repair(overdue{t.Context()}, opts)
	if err != nil || hurried.Status != analysis.Repaired || !hurried.WasHurried {
		t.Fatalf("got %+v, %v", hurried, err)
	}
	calm, err := set.Repair(t.Context(), opts)
	if err != nil || calm.WasHurried || len(calm.Repairs) <= len(hurried.Repairs) {
		t.Errorf("got %+v, %v after %+v", calm, err, hurried)
	}
}
