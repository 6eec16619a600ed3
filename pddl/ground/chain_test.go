package ground_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

func depthOf(e *task.Expr) int {
	if e.Left == nil {
		return 0
	}
	return 1 + max(depthOf(e.Left), depthOf(e.Right))
}

func TestLongSumsAreShallow(t *testing.T) {
	const count = 1000
	var objects, values, terms strings.Builder
	for i := 1; i <= count; i++ {
		fmt.Fprintf(&objects, " o%d", i)
		fmt.Fprintf(&values, " (= (f o%d) %d)", i, i)
		fmt.Fprintf(&terms, " (f o%d)", i)
	}
	domain := modeltest.Domain(t, `(define (domain d) (:requirements :adl :fluents) (:functions (x) (f ?o))
		(:action sweep :effect (forall (?o) (and (increase (x) (f ?o)) (assign (f ?o) 0)))))`)
	problem := fmt.Sprintf("(define (problem p) (:domain d) (:objects %s) (:init (= (x) 0) %s) (:goal (> (+ %s) (x))))", &objects, &values, &terms)
	got, err := ground.Ground(t.Context(), modeltest.Problem(t, domain, problem), ground.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, sum := range []*task.Expr{got.Actions[0].Updates[0].Value, got.Numbers.Comparisons[0].Left} {
		if value := sum.Evaluate(got.Numbers.Init); depthOf(sum) > 30 || !value.Equal(number.Int(count*(count+1)/2)) {
			t.Errorf("a sum has the depth %d and the value %v", depthOf(sum), value)
		}
	}
}
