package ground_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// writer draws formulas that are meant to be awkward: few variable names, so
// that quantifiers shadow each other, an empty type, and repeated terms.
type writer struct {
	*rapid.T
	scope, readable []string
}

func (w writer) pick(choices ...string) string { return rapid.SampledFrom(choices).Draw(w.T, "choice") }

func (w writer) term() string { return w.pick(append(slices.Clip(w.scope), "k")...) }

func (w writer) atom(forms ...string) string {
	words := strings.Fields(w.pick(forms...))
	for i := range words[1:] {
		words[i+1] = w.term()
	}
	return "(" + strings.Join(words, " ") + ")"
}

func (w writer) bind() (string, writer) {
	var declarations []string
	for _, name := range strings.Fields(w.pick("?x", "?y", "?z", "?x ?y", "?z ?x", "")) {
		declarations = append(declarations, name+" - "+w.pick("object", "a", "b", "sub", "void", "(either sub b)", "(either void a)"))
		w.scope = append(slices.Clip(w.scope), name)
	}
	return strings.Join(declarations, " "), w
}

func (w writer) formula(depth int) string {
	if depth == 0 {
		return w.atom(w.readable...)
	}
	switch head := w.pick("and", "or", "exists", "forall", "not", "imply", "atom", "(and)", "(or)", "and", "or", "exists"); head {
	case "and", "or", "imply":
		return fmt.Sprintf("(%s %s %s)", head, w.formula(depth-1), w.formula(depth-1))
	case "not":
		return "(not " + w.formula(depth-1) + ")"
	case "exists", "forall":
		variables, inner := w.bind()
		return fmt.Sprintf("(%s (%s) %s)", head, variables, inner.formula(depth-1))
	case "atom":
		return w.formula(0)
	default:
		return head
	}
}

func (w writer) effect(depth int) string {
	if depth == 0 && w.pick("atom", "atom", "cost") == "cost" {
		form := w.pick("%s", "(+ 1 %s)", "(/ 1 %s)", "(/ 1 (- %s 0.5))", "(/ (total-cost) (+ (- %s) (* 2 0.25)))")
		return "(increase (total-cost) " + fmt.Sprintf(form, w.atom("fee _")) + ")"
	}
	if depth == 0 {
		return fmt.Sprintf(w.pick("%s", "%s", "(not %s)"), w.atom("p _", "q _", "flag"))
	}
	switch head := w.pick("and", "when", "forall", "oneof", "atom"); head {
	case "and", "oneof":
		return fmt.Sprintf("(%s %s %s)", head, w.effect(depth-1), w.effect(depth-1))
	case "when":
		return fmt.Sprintf("(when %s %s)", w.formula(2), w.effect(depth-1))
	case "forall":
		variables, inner := w.bind()
		return fmt.Sprintf("(forall (%s) %s)", variables, inner.effect(min(depth-1, 1)))
	}
	return w.effect(0)
}

func (w writer) model() (domain, problem string) {
	w.readable = []string{"p _", "link _ _", "= _ _", "q _", "fixed _", "flag"}
	var parts []string
	for range 2 {
		head := w
		head.scope = []string{"?x"}
		parts = append(parts, fmt.Sprintf("(:derived (d ?x - %s) %s)", w.pick("object", "a", "sub", "void"), head.formula(2)))
	}
	parts = append(parts, "(:derived (d ?x - b) (exists (?y) (and (link ?y ?x) (d ?y))))")
	w.readable = append(w.readable, "d _")
	for i := range 3 {
		parameters, inner := w.bind()
		parts = append(parts, fmt.Sprintf("(:action act%d :parameters (%s) :precondition %s :effect %s)", i, parameters, inner.formula(3), inner.effect(3)))
	}
	init := rapid.SliceOfN(rapid.SampledFrom([]string{
		"(p k)", "(link k m)", "(q n)", "(fixed m)", "(link m n)", "(link n n)", "(fixed k)", "(p m)", "(link n k)", "(flag)",
	}), 2, 8).Draw(w.T, "init")
	for _, object := range []string{"k", "m", "n"} {
		if fee := w.pick("2", "none", "0", "0.5"); fee != "none" {
			init = append(init, "(= (fee "+object+") "+fee+")")
		}
	}
	return `(define (domain d) (:requirements :adl :derived-predicates :non-deterministic :action-costs) (:types a b void - object sub - a) (:constants k - a)
		(:predicates (p ?x) (q ?x) (flag) (fixed ?x) (link ?x ?y) (d ?x)) (:functions (total-cost) (fee ?x))` + strings.Join(parts, "\n") + ")",
		fmt.Sprintf("(define (problem p) (:domain d) (:objects m - sub n - b) (:init %s) (:goal %s))", strings.Join(init, " "), w.formula(3))
}

func isFluent(p *model.Problem, name string) bool {
	predicate := p.Domain.Predicate(strings.Fields(strings.Trim(name, "()"))[0])
	return !predicate.Static() && !predicate.Derived
}

// distances gives the fewest steps to each reachable state, and to the goal.
func distances(p *model.Problem, t *task.Task) map[string]int {
	found := map[string]int{}
	for layer, distance := []task.State{t.Initial()}, 0; len(layer) > 0; distance++ {
		var next []task.State
		for _, s := range layer {
			var names []string
			for f, holds := range s {
				if holds {
					names = append(names, t.FactName(task.Fact(f)))
				}
			}
			key := stateKey(p, names)
			if _, seen := found[key]; seen {
				continue
			}
			found[key] = distance
			if _, seen := found["goal"]; !seen && t.Goal.Holds(s) {
				found["goal"] = distance
			}
			for a := range t.Actions {
				if t.Actions[a].Pre.Holds(s) {
					next = append(next, t.Successor(s, a))
				}
			}
		}
		layer = next
	}
	return found
}

func stateKey(p *model.Problem, facts []string) string {
	slices.Sort(facts)
	return strings.Join(slices.DeleteFunc(facts, func(name string) bool { return !isFluent(p, name) }), "")
}

func TestBothModesReachTheStatesOfTheNaiveInterpreter(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		domain, problem := writer{T: t}.model()
		p := modeltest.Problem(t, modeltest.Domain(t, domain), problem)
		oracle, err := naive.Load(domain, problem)
		if err != nil {
			t.Fatal(err)
		}
		want := map[string]int{}
		for facts, distance := range oracle.States {
			want[stateKey(p, facts)] = distance
		}
		if length, reachable := oracle.Shortest(); reachable {
			want["goal"] = length
		}
		folded, err := ground.Ground(context.Background(), p, ground.Options{})
		if err != nil {
			t.Fatal(err)
		}
		open, err := ground.GroundOpen(context.Background(), p, ground.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, grounded := range []*task.Task{folded, open.Task} {
			if got := distances(p, grounded); !maps.Equal(got, want) {
				t.Fatalf("got %v, want %v in\n%s\n%s", got, want, domain, problem)
			}
		}
	})
}
