// Package smt writes the obligations of a proof for any number of objects as SMT-LIB, for a second opinion.
//
// It translates the model's own formulas and effects, and shares with package induct neither
// their flat form nor any reasoning. Every query is unsat if the invariant is right.
package smt

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
)

// The states in which a predicate is read, as the prefixes of its symbols.
const (
	initially = "initially"
	before    = "before"
	after     = "after"
)

type writer struct {
	strings.Builder
	problem *model.Problem
	system.Population
	isRecursive []bool
	// known holds the symbols in scope, each of which is declared when it is first needed.
	known map[string]bool
	event system.Event
	// unknowns names the value of each comparison and the choices of each oneof.
	unknowns map[any]string
}

// Obligations returns the script that checks an invariant of a problem which package system accepts.
func Obligations(p *model.Problem, population system.Population, invariant []*model.Formula) string {
	w := &writer{problem: p, Population: population, isRecursive: system.Recursive(p.Domain), known: map[string]bool{}, unknowns: map[any]string{}}
	w.line("; The goal of problem %s, of domain %s, is unreachable if every query is unsat.", plain(p.Name), plain(p.Domain.Name))
	w.line("; These objects each stand for one or more like it: %s", plain(strings.Join(model.Names(w.Many), " ")))
	w.line("(set-logic UF)")
	w.declareObjects()
	all := &model.Formula{Connective: model.And, Parts: invariant}
	var parts []string
	for _, f := range invariant {
		parts = append(parts, "\n  "+w.formula(f, before))
	}
	w.line("(define-fun invariant () Bool %s)", joined("and", parts))
	w.query("the invariant holds initially", func() []string { return []string{call("not", w.formula(all, initially))} })
	for _, w.event = range system.Events(p.Domain) {
		a, title := w.event.Schema, w.event.Schema.Label()
		if a.Durative != nil {
			title += " " + w.event.Time.String()
		}
		w.query(title+" keeps the invariant", func() []string {
			claims := []string{"invariant"}
			for _, v := range a.Parameters {
				w.line("(declare-const %s Object)", variable(v))
				claims = append(claims, w.fits(variable(v), v.Types))
			}
			return append(claims, w.formula(w.event.Condition, before), call("not", w.formula(all, after)))
		})
	}
	w.query("the invariant excludes the goal", func() []string { return []string{"invariant", w.formula(p.Goal, before)} })
	return w.String()
}

func (w *writer) line(format string, args ...any) { fmt.Fprintf(w, format+"\n", args...) }

func (w *writer) query(title string, claims func() []string) {
	outer := maps.Clone(w.known)
	w.line("\n; Unsat if %s.\n(push 1)", plain(title))
	for _, claim := range claims() {
		w.line("(assert %s)", claim)
	}
	w.line("(check-sat)\n(pop 1)")
	w.known = outer
}

// declareObjects says that everything is like exactly one declared object, and is that object unless it stands for many.
func (w *writer) declareObjects() {
	w.line("(declare-sort Object 0)")
	var likes, names []string
	for _, o := range w.Objects {
		name, like := symbol("object", o.Name), symbol("like", o.Name)
		w.line("(declare-const %s Object)", name)
		if slices.Contains(w.Many, o) {
			w.line("(declare-fun %s (Object) Bool)\n(assert %s)", like, isLike(name, o))
		} else {
			w.line("(define-fun %s ((x Object)) Bool (= x %s))", like, name)
		}
		likes, names = append(likes, isLike("x", o)), append(names, name)
	}
	if len(names) > 1 {
		w.line("(assert %s)", call("distinct", names...))
	}
	if len(names) > 0 {
		w.line("(assert (forall ((x Object)) %s))", joined("or", likes))
	}
	for _, o := range w.Many {
		others := slices.DeleteFunc(slices.Clone(likes), func(like string) bool { return like == isLike("x", o) })
		w.line("(assert (forall ((x Object)) (not (and %s %s))))", isLike("x", o), joined("or", others))
	}
}

func isLike(term string, o *model.Object) string { return call(symbol("like", o.Name), term) }

// declare writes the declaration of a symbol unless it is in scope. That may first declare others.
func (w *writer) declare(name string, declaration func() string) string {
	if !w.known[name] {
		w.known[name] = true
		w.line("%s", declaration())
	}
	return name
}

func (w *writer) fits(term string, types model.TypeSet) string {
	name := symbol("is", types.String())
	return call(w.declare(name, func() string {
		var ways []string
		for _, o := range w.Objects {
			if types.Holds(o) {
				ways = append(ways, isLike("x", o))
			}
		}
		return fmt.Sprintf("(define-fun %s ((x Object)) Bool %s)", name, joined("or", ways))
	}), term)
}

// plain escapes all but the characters that are safe in a simple symbol and in a comment.
func plain(text string) string {
	var b strings.Builder
	for _, c := range []byte(text) {
		if c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c >= '0' && c <= '9' || strings.IndexByte("-_? ", c) >= 0 {
			b.WriteByte(c)
		} else {
			fmt.Fprintf(&b, "%%%02X", c)
		}
	}
	return b.String()
}

func symbol(kind, name string) string {
	return kind + "." + strings.ReplaceAll(plain(name), " ", "%20")
}

// variable includes the slot, which tells apart variables of one name that are bound at once.
func variable(v *model.Variable) string { return fmt.Sprintf("%s.%d", symbol("v", v.Name), v.Slot) }

func call(head string, arguments ...string) string { return model.Call(head, arguments...) }

// apply is call for a symbol that may take no arguments.
func apply(head string, arguments []string) string {
	if len(arguments) == 0 {
		return head
	}
	return call(head, arguments...)
}

func joined(operator string, parts []string) string {
	switch len(parts) {
	case 0:
		return fmt.Sprint(operator == "and")
	case 1:
		return parts[0]
	}
	return call(operator, parts...)
}
