package reach

import (
	"strings"
	"testing"
)

// isWanted lets an ellipsis at the start of want stand for a few lines.
func isWanted(got, want string) bool {
	return got == want || strings.HasPrefix(want, "…") && strings.HasSuffix(got, want) && len(got) < 400
}

func TestNumericExplanationsAreTrueOfTheModel(t *testing.T) {
	const transfers = `(:action there :effect (and (increase (x) 1) (decrease (y) 1))) (:action back :effect (and (decrease (x) 1) (increase (y) 1)))`
	const burn, hundred = `(:action burn :effect (decrease (x) 1))`, "(= (x) 0) (= (y) 100)"
	for name, c := range map[string]struct {
		actions, init, goal string
		opts                Options
		want                string
	}{
		"nothing left out":       {transfers, hundred, "(> (+ (x) (y)) 100)", Options{}, "(x) + (y) is always 100"},
		"a step that only harms": {transfers + burn, hundred, "(> (+ (x) (y)) 100)", Options{}, "(x) + (y) is never above 100"},
		"the same, for a program": {
			transfers + burn, hundred, "(> (+ (x) (y)) 100)", Options{AnyWitness: true},
			"without the steps that cannot help, such as (burn), (x) + (y) is always 100",
		},
		"a long comparison": {
			"(:action add :effect (increase (x) 1))", hundred, "(< (+" + strings.Repeat(" (x)", 1000) + ") 0)", Options{}, "…) can never become true",
		},
		"never assigned": {"(:action set :effect (assign (f a) 1))", "", "(> (f b) 0)", Options{}, "(f b) never has a value"},
		"assigned too late": {
			`(:action tick :effect (increase (y) 2)) (:action set :precondition (< (y) 0) :effect (assign (x) 1))
			 (:action half :precondition (> (y) 1) :effect (decrease (y) 1))`,
			"(= (y) 0)", "(> (x) (y))", Options{}, "(x) never has a value, since (y) is never below 0",
		},
		"no value at first": {
			"(:action set :effect (assign (x) 4)) (:action add :effect (increase (x) 2))", "", "(= (x) 7)", Options{},
			"(x) starts at 0 and changes only by multiples of 2 (counting no value as 0)",
		},
	} {
		model := groundText(t, "(define (domain d) (:requirements :fluents) (:constants a b) (:functions (x) (y) (f ?o)) "+c.actions+")",
			"(define (problem p) (:domain d) (:init "+c.init+") (:goal "+c.goal+"))")
		if got := Decide(t.Context(), model, c.opts); got.Verdict != Unreachable || !isWanted(got.Proof.Explanation, c.want) {
			t.Errorf("%s: got %v, %q, want %q", name, got.Verdict, got.Proof.Explanation, c.want)
		}
	}
}
