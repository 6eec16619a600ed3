package naive

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestWideModificationsEqualEditedText(t *testing.T) {
	const effect, init = "(r) (not (q))", "(q) (s y) (edge y z) (edge z k)"
	task := func(precondition, effect, init string) *Task {
		return load(t, fmt.Sprintf("(:derived (cut ?x) (s ?x)) (:action a :parameters (?x - b) :precondition %s :effect (and %s))", precondition, effect), init, "(p)")
	}
	const guard = "(forall (?o - b) (imply (s ?o) (= ?o ?x)))"
	for _, c := range []struct {
		Modification
		precondition, effect, init string
	}{
		{Modification{Kind: AddPrecondition, Action: "a", Literal: guard}, "(= ?x y)", effect, init},
		{Modification{Kind: AddDeleteEffect, Action: "a", Literal: "(edge ?u ?v)", Variables: []string{"?u", "?v - c"}}, "()", effect + "(not (edge y z))", init},
		{Modification{Kind: AddEffect, Action: "a", Literal: "(q)"}, "()", "(r)", init},
		{Modification{Kind: AddEffect, Action: "a", Literal: "(s ?x)"}, "()", effect + "(s ?x)", init},
		{Modification{Kind: RemoveInitialFact, Literal: "(S  y)"}, "()", effect, "(q) (and (edge y z) (edge z k))"},
	} {
		modified, err := task("()", effect, init).Modify(c.Modification)
		if err != nil {
			t.Fatal(err)
		}
		got := modified.Graph()
		if !slices.Equal(got, task(c.precondition, c.effect, c.init).Graph()) || slices.Equal(got, task("()", effect, init).Graph()) {
			t.Errorf("%v gives\n%s", c.Modification, strings.Join(got, "\n"))
		}
	}
}

func TestCheckRepairKnowsWhatIsAllowed(t *testing.T) {
	const domain = `(define (domain d) (:types t u) (:constants k - t)
		(:predicates (p ?x - t) (q) (d) (never)
		  ; shield: frozen
		  (ice)
		  ; shield: editable
		  (may ?x - t))
		(:derived (d) (q))
		(:action a :parameters (?x - t))
		; shield: reads p
		(:action blind :parameters (?x - t))
		; shield: allow add-effect
		(:action adder))`
	check := func(directive string, m Modification) string {
		set, err := LoadSet(directive+domain, []string{"(define (problem x) (:objects o - t) (:init (q)) (:goal (never)))"},
			[]string{"(define (problem y) (:objects o - t) (:init (may o)) (:goal (and)))"})
		if err != nil {
			t.Fatal(err)
		}
		return fmt.Sprint(set.CheckRepair([]Modification{m}))
	}
	const allowed = "<nil>"
	for _, c := range []struct{ kind, action, literal, variables, want string }{
		{AddPrecondition, "a", "(forall (?y ?z - t) (imply (and (p ?y) (d)) (= ?z k)))", "", allowed},
		{AddPrecondition, "a", "(not (exists (?y - t) (and (p ?y) (q))))", "", allowed},
		{AddPrecondition, "a", "(or (q) (d) (p k) (p ?x))", "", "4 literals"},
		{AddPrecondition, "a", "(forall (?y ?z - t) (forall (?w - t) (p ?w)))", "", "3 variables"},
		{AddPrecondition, "a", "(and (q) (d))", "", "disjunction"},
		{AddPrecondition, "a", "(exists (?y - t) (p ?y))", "", "disjunction"},
		{AddPrecondition, "a", "(forall (?y - u) (p ?y))", "", "type-correct"},
		{AddPrecondition, "a", "(forall (?y - u) (= ?x ?y))", "", "type-correct"},
		{AddPrecondition, "a", "(or (q) (p o))", "", "type-correct"},
		{AddPrecondition, "a", "(or (q) (ice))", "", "may not mention ice"},
		{AddPrecondition, "blind", "(or (p k) (= ?x k))", "", allowed},
		{AddPrecondition, "blind", "(or (p k) (q))", "", "may not mention q"},
		{AddPrecondition, "blind", "(q)", "", "not allowed"},
		{AddPrecondition, "adder", "(or (q) (d))", "", "does not allow"},
		{AddDeleteEffect, "blind", "(may ?y)", "?y - t", allowed},
		{AddDeleteEffect, "a", "(p ?y)", "?y", "type-correct"},
		{AddEffect, "adder", "(q)", "", allowed},
		{AddEffect, "a", "(never)", "", "still reachable"},
		{AddEffect, "a", "(d)", "", "derived"},
		{AddEffect, "a", "(ice)", "", "may not mention ice"},
		{AddEffect, "a", "(p ?y)", "?y - t", "only a delete"},
		{RemoveInitialFact, "", "(may o)", "", allowed},
		{RemoveInitialFact, "", "(may k)", "", "no initial state"},
		{RemoveInitialFact, "", "(q)", "", "not editable"},
	} {
		m := Modification{Kind: c.kind, Action: c.action, Literal: c.literal}
		if c.variables != "" {
			m.Variables = []string{c.variables}
		}
		if got := check("", m); !strings.Contains(got, c.want) {
			t.Errorf("%v: got %s", c, got)
		}
	}
	if got := check("; shield: allow add-effect\n", Modification{Kind: RemoveInitialFact, Literal: "(may o)"}); !strings.Contains(got, "does not allow") {
		t.Error(got)
	}
}
