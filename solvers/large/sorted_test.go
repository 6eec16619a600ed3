package large_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// sortedWriter writes a model without types that mostly keeps to sorts. A name's first letter, after any "?", is its sort.
// Sort e has no objects, and nothing says the sort of z0.
type sortedWriter struct {
	*rand.Rand
	scope []string
	// derived holds the derived predicates that may be read.
	derived []string
}

// Each predicate is its name and the sorts of its places.
var (
	changing     = []string{"pa a", "qa a", "pb b", "pc c", "ab a b", "pe e", "flag"}
	basic        = append([]string{"sa a", "sb b", "bc b c", "aa a a"}, changing...)
	constants    = []string{"a0", "c0"}
	sortedThings = []string{"a0", "c0", "a1", "b0", "b1", "c1", "z0"}
)

func (w sortedWriter) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w sortedWriter) oneIn(n int) bool { return w.IntN(n) == 0 }

func sortOf(name string) string { return strings.TrimPrefix(name, "?")[:1] }

// atom writes one of some predicates, with a given term in it unless that is "". Now and then a term is of the wrong sort.
func (w sortedWriter) atom(predicates []string, wanted string) string {
	for range 200 {
		words, fits := strings.Fields(w.pick(predicates...)), true
		for i, sort := range words[1:] {
			terms := slices.DeleteFunc(slices.Clone(w.scope), func(term string) bool { return sortOf(term) != sort })
			if w.oneIn(300) {
				terms = w.scope
			}
			if fits = fits && len(terms) > 0; fits {
				// Of two draws the later term wins, which favours the innermost variables.
				words[i+1] = terms[max(w.IntN(len(terms)), w.IntN(len(terms)))]
			}
		}
		if fits && (wanted == "" || slices.Contains(words, wanted)) {
			return list(words...)
		}
	}
	return "(flag)"
}

func list(words ...string) string { return "(" + strings.Join(words, " ") + ")" }

func (w sortedWriter) read(wanted string) string {
	return w.atom(slices.Concat(basic, w.derived), wanted)
}

// bind declares a variable, which may shadow another.
func (w sortedWriter) bind() (string, sortedWriter) {
	v := "?" + w.pick("a", "a", "a", "b", "b", "b", "c", "e") + w.pick("x", "y")
	w.scope = append(slices.Clip(w.scope), v)
	return v, w
}

// guard writes a condition on a variable. Most confine it, and the others only look as if they did.
func (w sortedWriter) guard(v string) string {
	atom := w.read(v)
	if !w.oneIn(3) {
		return atom
	}
	other, inner := w.bind()
	return w.pick(
		list("or", atom, w.read(v)), list("not", list("not", atom)), list("imply", list("not", atom), w.read(v)),
		list("not", list("imply", atom, w.read(""))), list("not", list("or", list("not", atom), w.read(""))),
		list("exists", list(other), inner.read(v)), list("not", list("forall", list(other), list("not", inner.read(v)))),
		list("not", atom), list("or", atom, w.read("")), list("imply", atom, w.read(v)), list("not", list("and", list("not", atom), w.read(""))),
		list("forall", list(other), list("and", inner.read(v), inner.read(other))), list("forall", list(other), inner.read(v)),
		list("not", list("exists", list(other), list("not", inner.read(v)))), list("=", v, w.pick(w.scope...)), list("not", list("=", v, w.pick(w.scope...))),
	)
}

func (w sortedWriter) formula(depth int) string {
	v, inner := w.bind()
	switch kind := w.IntN(12); {
	case depth == 0 || kind < 2:
		return w.read("")
	case kind < 5:
		return list("not", w.formula(depth-1))
	case kind < 7:
		return list(w.pick("and", "or", "imply"), w.formula(depth-1), w.formula(depth-1))
	case kind < 9:
		return list("exists", list(v), list("and", inner.guard(v), inner.formula(depth-1)))
	case kind < 10:
		return list("forall", list(v), list("imply", inner.guard(v), inner.formula(depth-1)))
	case kind < 11:
		return list(w.pick("forall", "exists"), list(v), w.pick(inner.guard(v), list("not", inner.guard(v))))
	}
	return w.pick(list("=", w.pick(w.scope...), w.pick(w.scope...)), "(< (level) 2)", "(>= (level) 2)", "(< (unset) 1)")
}

func (w sortedWriter) change(wanted string) string {
	atom := w.atom(changing, wanted)
	return w.pick(atom, list("not", atom))
}

func (w sortedWriter) effect() string {
	v, inner := w.bind()
	switch w.IntN(14) {
	case 0:
		return list("when", w.formula(1), w.change(""))
	case 1:
		return list("forall", list(v), list("when", inner.guard(v), list("and", inner.change(v), inner.change(""))))
	case 2:
		return list("forall", list(v), list("and", list("not", inner.atom(changing, v)), w.pick("", "", inner.change(""))))
	case 3:
		return list("forall", list(v), list("when", inner.formula(0), inner.change(v)))
	case 4:
		return list("oneof", w.change(""), w.change(""))
	case 5:
		return list("forall", list(v), list("when", list("and", "(< (level) 1)", inner.guard(v)), "(increase (level) 1)"))
	}
	return w.change("")
}

// action gives one name only to actions with different numbers of parameters.
func (w sortedWriter) action(name string, parameters int) string {
	var names, guards []string
	for len(names) < parameters {
		if v, inner := w.bind(); !slices.Contains(names, v) {
			names, w = append(names, v), inner
		}
	}
	for _, v := range names {
		guards = append(guards, w.guard(v))
	}
	return fmt.Sprintf("(:action %s :parameters %s\n :precondition (and %s %s)\n :effect (and %s %s %s))\n", name, list(names...),
		strings.Join(guards, " "), w.pick("", w.formula(1)), w.effect(), w.effect(), w.pick("", "(increase (total-cost) 2)"))
}

func (w sortedWriter) rules() string {
	w.scope = append(slices.Clip(w.scope), "?ax")
	rules := list(":derived (da ?ax)", list("and", w.guard("?ax"), w.formula(1))) + "\n"
	if w.oneIn(3) {
		rules += "(:derived (da ?ax) (exists (?ay) (and (da ?ay) " + w.pick("(aa ?ay ?ax)", "(aa ?ay ?ax)", "(not (aa ?ay ?ax))") + ")))\n"
	}
	return rules
}

func (w sortedWriter) model() (domain, problem string) {
	w.scope = constants
	domain = "(define (domain d) (:requirements :adl :fluents :derived-predicates :non-deterministic :action-costs) (:constants a0 c0)\n(:predicates (da ?x)"
	for _, predicate := range basic {
		words := strings.Fields(predicate)
		domain += " " + list(append(words[:1], []string{"?x", "?y"}[:len(words)-1]...)...)
	}
	domain += ")\n(:functions (level) (unset) (total-cost))\n" + w.rules()
	w.derived = []string{"da a"}
	domain += w.action("do", 1) + w.action("do", 2) + w.action("other", w.IntN(3)) + ")"

	w.scope = sortedThings
	var facts []string
	for range 6 + w.IntN(12) {
		facts = append(facts, w.atom(basic, ""))
	}
	goal := list("and", w.formula(2), w.change(""))
	return domain, fmt.Sprintf("(define (problem p) (:domain d) (:objects %s)\n(:init (= (level) 0) %s)\n(:goal %s))",
		strings.Join(sortedThings[len(constants):], " "), strings.Join(facts, " "), goal)
}
