package reach

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
)

// hostile writes models that no modeller would: numbers at the edges of machine words, many effects on
// one fluent, and actions that wait for a clock, so that a prover's samples of states never show them.
type hostile struct {
	*rand.Rand
	// Each is how many in ten choices take that form.
	huge, fractions, products, undefined int
	terms                                []string
}

const hostileWait = 300

func (h *hostile) pick(options ...string) string { return options[h.IntN(len(options))] }

func (h *hostile) many(count int, one func() string) string {
	var parts []string
	for range count {
		parts = append(parts, one())
	}
	return strings.Join(parts, " ")
}

func (h *hostile) number() string {
	switch {
	case h.IntN(10) < h.huge:
		return h.pick("", "-") + h.pick("2147483648", "1073741825", "281474976710656", "9007199254740993", "4611686018427387904",
			"9223372036854775807", "9223372036854775808", "0.0000000000000000001", "1"+strings.Repeat("0", 160))
	case h.IntN(10) < h.fractions:
		return h.pick("0.5", "-0.5", "1.5", "0.1", "-2.25")
	}
	return h.pick("0", "1", "1", "1", "2", "2", "3", "5", "-1", "-2")
}

func (h *hostile) fluent() string {
	if h.IntN(30) == 0 {
		return "(total-cost)"
	}
	return h.pick("(x)", "(x)", "(y)", "(f "+h.pick(h.terms...)+")")
}

func (h *hostile) expression(depth int) string {
	switch choice := h.IntN(10); {
	case depth > 0 && h.IntN(10) < h.products:
		return fmt.Sprintf("(%s %s %s)", h.pick("*", "/"), h.expression(depth-1), h.expression(depth-1))
	case depth > 0 && choice < 2:
		return fmt.Sprintf("(%s %s %s)", h.pick("+", "-"), h.fluent(), h.expression(depth-1))
	case choice < 4:
		return h.fluent()
	case choice == 4:
		return "(k " + h.pick(h.terms...) + ")"
	}
	return h.number()
}

func (h *hostile) atom() string { return h.pick("(p)", "(q)", "(r "+h.pick(h.terms...)+")") }

// quantified calls body with one more variable in scope.
func (h *hostile) quantified(quantifier string, body func() string) string {
	variable := fmt.Sprint("?v", len(h.terms))
	h.terms = append(h.terms, variable)
	defer func() { h.terms = h.terms[:len(h.terms)-1] }()
	return fmt.Sprintf("(%s (%s) %s)", quantifier, variable, body())
}

func (h *hostile) condition(depth int, derived bool) string {
	inner := func() string { return h.condition(depth-1, derived) }
	switch choice := h.IntN(16); {
	case depth > 0 && choice < 2:
		return "(" + h.pick("and", "or", "imply") + " " + h.many(2, inner) + ")"
	case depth > 0 && choice == 2:
		return h.quantified(h.pick("forall", "exists"), inner)
	case depth > 0 && choice < 6:
		return "(not " + inner() + ")"
	case choice == 6 && derived:
		return "(d)"
	case choice < 10:
		return h.atom()
	}
	return fmt.Sprintf("(%s %s %s)", h.pick("<", "<=", "<", "<=", "=", ">=", ">"), h.pick(h.fluent(), h.fluent(), h.expression(2)), h.expression(1))
}

func (h *hostile) simpleEffect() string {
	if h.IntN(3) == 0 {
		return h.pick(h.atom(), "(not "+h.atom()+")")
	}
	operation := h.pick("increase", "increase", "increase", "decrease", "decrease", "assign", "assign", h.pick("scale-up", "scale-down"))
	return fmt.Sprintf("(%s %s %s)", operation, h.fluent(), h.pick(h.number(), h.expression(1)))
}

func (h *hostile) effect() string {
	when := func() string { return "(when " + h.condition(1, true) + " " + h.simpleEffect() + ")" }
	switch h.IntN(8) {
	case 0:
		return when()
	case 1:
		return h.quantified("forall", func() string { return h.pick(when(), h.simpleEffect()) })
	}
	return h.simpleEffect()
}

func (h *hostile) action(name int) string {
	parameters := []string{"?a", "?b"}[:h.IntN(6)*2/5]
	h.terms = append([]string{"a", "b"}, parameters...)
	pre := h.many(h.IntN(3), func() string { return h.condition(2, true) })
	effect := h.many(1+h.IntN(3), h.effect)
	switch atom := h.atom(); h.IntN(5) {
	case 0:
		pre, effect = pre+" (not "+atom+")", effect+" "+atom
	case 1:
		pre, effect = pre+" "+atom, effect+" (not "+atom+") "+h.atom()
	}
	if h.IntN(3) == 0 {
		pre += fmt.Sprintf(" (>= (clock) %d)", hostileWait)
	}
	if target := h.fluent(); h.IntN(5) == 0 {
		effect += h.many(7, func() string {
			return fmt.Sprintf("(when %s (increase %s %s))", h.condition(0, true), target, h.number())
		})
	}
	return fmt.Sprintf("(:action a%d :parameters (%s) :precondition (and %s) :effect (and %s))\n", name, strings.Join(parameters, " "), pre, effect)
}

// hostileModel returns a domain, and a problem in which %s stands for the goal.
func hostileModel(seed int) (h *hostile, domain, problem string) {
	h = &hostile{Rand: rand.New(rand.NewPCG(uint64(seed), 12)), terms: []string{"a", "b"}}
	for _, share := range []*int{&h.huge, &h.fractions, &h.products, &h.undefined} {
		*share = max(0, h.IntN(6)-2)
	}
	domain = `(define (domain d) (:requirements :adl :fluents :derived-predicates) (:constants a b)
(:predicates (p) (q) (r ?o) (d)) (:functions (clock) (x) (y) (f ?o) (k ?o) (total-cost))
(:derived (d) ` + h.condition(2, false) + ")\n(:action wait :parameters () :precondition (and) :effect (increase (clock) 1))\n"
	for name := range 2 + h.IntN(3) {
		domain += h.action(name)
	}
	h.terms = h.terms[:2]
	problem = "(define (problem p) (:domain d) (:init (= (clock) 0) " + h.many(h.IntN(3), h.atom)
	for _, fluent := range []string{"(x)", "(y)", "(f a)", "(f b)", "(k a)", "(k b)"} {
		if h.IntN(10) >= h.undefined {
			problem += fmt.Sprintf(" (= %s %s)", fluent, h.number())
		}
	}
	return h, domain + ")", problem + ") (:goal %s))"
}

// walk takes random steps, with the long wait among them, and returns a goal that holds after them.
func (h *hostile) walk(t *task.Task) (plan []int, goal string) {
	s, steps := t.Start(), 2+h.IntN(10)
	for step, waitAt := 0, h.IntN(steps); step < steps; step++ {
		a, times := h.IntN(len(t.Actions)), 1+h.IntN(2)*h.IntN(12)
		if step == waitAt {
			a, times = 0, hostileWait
		}
		isLarge := func(v number.Value) bool { return v.Words() > 12 }
		for ; times > 0 && t.Actions[a].Pre.Holds(s.Facts) && !slices.ContainsFunc(s.Values, isLarge); times-- {
			next := s.Clone()
			if number.Catch(func() { t.Step(next, a) }) != nil {
				break
			}
			s, plan = next, append(plan, a)
		}
	}
	for f := range task.Fact(len(t.Atoms)) {
		switch {
		case t.IsInternal(f) || h.IntN(2) == 0:
		case s.Facts[f]:
			goal += t.FactName(f)
		default:
			goal += "(not " + t.FactName(f) + ")"
		}
	}
	for x, value := range s.Values {
		if name := t.FluentName(task.Fluent(x)); value.IsDefined() && value.Words() <= 12 && name != "(clock)" && h.IntN(3) > 0 {
			goal += fmt.Sprintf("(%s %s %v)", h.pick("=", ">=", "<="), name, value)
		}
	}
	return plan, "(and " + goal + ")"
}

// requireNoProof gives a task that has a plan to each technique that can claim that there is none.
func requireNoProof(t *testing.T, name string, source *task.Task) {
	t.Helper()
	var simple *task.Task
	_ = budget.Run(t.Context(), budget.Limits{}, func(m *budget.Meter) {
		if source.Numbers != nil {
			simple = simplify.NewNumeric(m, source).ForGoal(m).Task
		}
	})
	if simple != nil {
		newTally().check(t, name, simple, nil, true)
	}
	if got := Decide(t.Context(), source, Options{AnyWitness: true, Effort: 3000}); got.Verdict == Unreachable {
		t.Fatalf("%s: a false proof: %v", name, got.Proof)
	}
}

func TestNoFalseProofOnHostileModels(t *testing.T) {
	count, aimed := 60, 0
	if factor, err := strconv.Atoi(os.Getenv("REACH_SOAK")); err == nil {
		count *= factor
	}
	for seed := range count {
		h, domain, problem := hostileModel(seed)
		checked := modeltest.Problem(t, modeltest.Domain(t, domain), fmt.Sprintf(problem, "(> (clock) 0)"))
		whole, err := ground.Ground(t.Context(), checked, ground.Options{KeepValues: true})
		if err != nil {
			continue
		}
		plan, end := h.walk(whole)
		// The first goal has a plan if the grounder is right, and naive search has to judge the second.
		for i, goal := range []string{end, "(and " + h.many(2, func() string { return h.condition(2, true) }) + ")"} {
			text := fmt.Sprintf(problem, goal)
			name := fmt.Sprintf("seed %d\n%s\n%s\n", seed, domain, text)
			oracle, err := naive.Load(domain, text)
			if err == nil && i == 0 {
				err = oracle.Replay(stepNames(whole, plan))
			}
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			if i == 0 || oracle.Search(40).Ending == naive.Found {
				aimed++
				requireNoProof(t, name, groundText(t, domain, text))
			}
		}
	}
	if aimed < count {
		t.Errorf("only %d goals in %d models have a plan", aimed, count)
	}
}

// With so many conditional effects, settle is read as "add 1 to (closed)". Going back through it from
// (closed) once gave "(closed) ≥ 0", which the intervals took for (closed) itself.
func TestABoundThatEveryFactMeetsIsNoLiteral(t *testing.T) {
	requireNoProof(t, "settle", groundText(t, `(define (domain d) (:requirements :adl :fluents) (:constants a b c d e f)
		(:predicates (closed) (claim ?c)) (:functions (paid) (days))
		(:action wait :effect (increase (days) 1))
		(:action file :parameters (?c) :effect (claim ?c))
		(:action cancel :effect (and (closed) (assign (paid) 0)))
		(:action settle :precondition (and (not (closed)) (>= (days) 1000))
		 :effect (and (closed) (forall (?c) (when (claim ?c) (increase (paid) 1))))))`,
		`(define (problem p) (:domain d) (:init (= (paid) 5) (= (days) 0)) (:goal (and (closed) (>= (paid) 5))))`))
}
