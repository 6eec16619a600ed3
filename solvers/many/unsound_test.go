package many_test

import (
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
)

// The search hands the check only formulas that its samples bear out, so a verdict seldom shows a hole in the check.
// Here each goal is reachable, and a check that slipped on one point would accept "the goal never holds" with the given lemma.
var nearProofs = []struct{ slip, domain, objects, init, goal, lemma string }{
	{slip: "a fact about one object goes to all pairs", objects: "o", init: "(r o o)", goal: "(exists (?x ?y) (not (r ?x ?y)))"},
	{slip: "a fact about two objects goes to one pair", objects: "o k", init: "(r o k)", goal: "(exists (?x) (and (r ?x k) (not (= ?x o))))"},
	{slip: "a named object is all of its copies", objects: "o", goal: "(exists (?x) (and (p ?x) (not (p o))))",
		domain: "(:action a :parameters (?x) :effect (p ?x))"},
	{slip: "a constant has no copies", init: "(p o)", goal: "(g)", lemma: "(forall (?x) (= ?x o))",
		domain: "(:constants o) (:action a :parameters (?x) :precondition (not (= ?x o)) :effect (g))"},
	{slip: "an empty type has an object in a condition", objects: "o - s", goal: "(g)", lemma: "(forall (?x) (not (p ?x)))",
		domain: "(:action a :parameters () :precondition (forall (?x - t) (p ?x)) :effect (g))"},
	{slip: "an empty type has an object in an effect", objects: "o - s", goal: "(and (g) (not (h)))",
		domain: "(:action a :parameters () :effect (and (g) (forall (?x - t) (h))))"},
	{slip: "unrelated types share no object", objects: "o - (either s t)", goal: "(g)",
		domain: "(:action a :parameters (?x - s ?y - t) :precondition (= ?x ?y) :effect (g))"},
	{slip: "a universal effect reaches other types", objects: "o - s k - t", goal: "(and (g) (not (p o)))",
		domain: "(:action a :parameters () :effect (and (g) (forall (?x - t) (p ?x))))"},
	{slip: "a delete wins over an add", objects: "o", goal: "(exists (?x) (and (p ?x) (r ?x ?x)))", lemma: "(forall (?x) (not (r ?x ?x)))",
		domain: "(:action a :parameters (?x ?y) :effect (and (p ?x) (r ?x ?y) (not (r ?y ?x))))"},
	{slip: "an effect's condition is read afterwards", objects: "o", goal: "(and (g) (not (h)))",
		domain: "(:action a :parameters () :effect (and (g) (when (g) (h))))"},
	{slip: "all objects take the same branch", objects: "o", goal: "(exists (?x ?y) (and (p ?x) (not (p ?y))))",
		domain: "(:action a :parameters () :effect (forall (?x) (oneof (p ?x) (not (p ?x)))))"},
	{slip: "one witness does for all", objects: "o", goal: "(forall (?x) (exists (?y) (and (r ?x ?y) (not (= ?x ?y)))))",
		domain: "(:action a :parameters (?x ?y) :effect (r ?x ?y))"},
	{slip: "a rule holds beyond its type", objects: "o - s", init: "(p o)", goal: "(not (d o))",
		domain: "(:derived (d ?x - t) (p ?x))"},
	{slip: "a derived fact stays when its reason goes", objects: "o", init: "(p o)", goal: "(not (d o))",
		domain: "(:derived (d ?x) (p ?x)) (:action a :parameters (?x) :effect (not (p ?x)))"},
	{slip: "a recursive predicate never changes", objects: "o", goal: "(d o)",
		domain: "(:derived (d ?x) (or (p ?x) (exists (?y) (and (r ?x ?y) (d ?y))))) (:action a :parameters (?x) :effect (p ?x))"},
	{slip: "a comparison or its negation holds", objects: "o", goal: "(and (g) (not (h)))",
		domain: "(:action a :parameters () :effect (and (g) (when (> (f o) 0) (h)) (when (not (> (f o) 0)) (h)))) (:constants o)"},
	{slip: "a comparison is the same for all objects", objects: "o k", init: "(= (f o) 1) (= (f k) 0)", goal: "(and (p o) (not (p k)))",
		domain: "(:action a :parameters () :effect (forall (?x) (when (> (f ?x) 0) (p ?x))))"},
}

func TestNeitherCheckAcceptsANearProof(t *testing.T) {
	for _, c := range nearProofs {
		t.Run(c.slip, func(t *testing.T) {
			domain := `(define (domain d) (:requirements :adl :fluents :derived-predicates :non-deterministic) (:types s t)
				(:predicates (g) (h) (p ?x) (d ?x) (r ?x ?y)) (:functions (f ?x)) ` + c.domain + ")"
			problem := "; shield: many o\n(define (problem p) (:domain d) (:objects " + c.objects + ") (:init " + c.init + ") (:goal " + c.goal + "))"
			oracle, err := naive.Load(domain, problem)
			if err == nil {
				oracle, err = oracle.WithCopies(map[string]int{"o": 2})
			}
			if err != nil {
				t.Fatal(err)
			}
			if _, isReachable := oracle.Shortest(); !isReachable {
				t.Fatal("the goal is unreachable with 2 copies")
			}
			p, invariant := reread(t, modeltest.Problem(t, modeltest.Domain(t, domain), problem), []string{"(not " + c.goal + ")", c.lemma})
			if isAccepted(t, p, invariant) {
				t.Error("the check accepts it")
			}
			if answers := askZ3(t, testkit.Tool(t, "z3"), p, invariant); !slices.Contains(answers, "sat") {
				t.Errorf("z3 answers %v", answers)
			}
		})
	}
}
