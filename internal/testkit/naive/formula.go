package naive

import (
	"slices"
	"strings"
)

// variable is one declaration of a variable, so that two of one name never clash.
type variable typed

// term is a variable or else an object.
type term struct {
	variable *variable
	object   string
}

// atom is a predicate with terms, or else a comparison with two sides.
type atom struct {
	predicate string
	terms     []term
	sides     []*amount
}

// formula is a condition whose negations are all on atoms.
type formula struct {
	kind string // atom, not (of the atom), and, or, exists, or none (the negation of exists)
	atom
	variables []*variable
	parts     []*formula
	// negation is that of the body of a "none" that compares numbers. Such a body may be neither true nor false.
	negation *formula
}

type effect struct {
	kind string // add, delete, and, when, forall, oneof, :armed, or one of numericEffects
	atom
	// text and occurrence tell an add effect from the others of its action.
	text       string
	occurrence int
	amount     *amount
	condition  *formula
	// throughout is the condition over all of an armed effect, whose other condition is at the start.
	throughout *formula
	variables  []*variable
	parts      []*effect
}

// scope reads formulas and effects. Its innermost variables come first.
type scope struct {
	domain    *domain
	variables []*variable
}

func (sc scope) declare(items []*sexp) (inner scope, declared []*variable) {
	for _, entry := range typedList(items) {
		declared = append(declared, new(variable(entry)))
	}
	return scope{sc.domain, slices.Concat(declared, sc.variables)}, declared
}

func (sc scope) atom(s *sexp) atom {
	a, arity := atom{predicate: s.head()}, 2
	if sc.isComparison(s) {
		a.sides = []*amount{sc.amount(s.operands(2)[0]), sc.amount(s.at(2))}
		return a
	}
	if a.predicate != "=" {
		arity = len(sc.domain.predicate(a.predicate).parameters)
	}
	a.terms = sc.terms(s.operands(arity))
	return a
}

func (sc scope) terms(operands []*sexp) (terms []term) {
	for _, operand := range operands {
		i := slices.IndexFunc(sc.variables, func(v *variable) bool { return v.name == operand.word })
		switch {
		case i >= 0:
			terms = append(terms, term{variable: sc.variables[i]})
		case operand.word == "" || strings.HasPrefix(operand.word, "?"):
			fail("%s is no object or declared variable", operand)
		default:
			terms = append(terms, term{object: operand.word})
		}
	}
	return terms
}

// formula reads s, or its negation if positive is false.
func (sc scope) formula(s *sexp, positive bool) *formula {
	pick := func(ifPositive, ifNegative string) string {
		if positive {
			return ifPositive
		}
		return ifNegative
	}
	all := func() (parts []*formula) {
		for _, part := range s.rest() {
			parts = append(parts, sc.formula(part, positive))
		}
		return parts
	}
	quantified := func(kind string, bodyPositive bool) *formula {
		inner, variables := sc.declare(s.operands(2)[0].items)
		f := &formula{kind: kind, variables: variables, parts: []*formula{inner.formula(s.at(2), bodyPositive)}}
		if kind == "none" && f.hasComparison() {
			f.negation = inner.formula(s.at(2), !bodyPositive)
		}
		return f
	}
	switch head := s.head(); {
	case head == "and" || s.isEmptyList():
		return &formula{kind: pick("and", "or"), parts: all()}
	case head == "preference" && !sc.domain.isPredicate(s):
		return &formula{kind: pick("and", "or")}
	case head == "or":
		return &formula{kind: pick("or", "and"), parts: all()}
	case head == "not":
		return sc.formula(s.operands(1)[0], !positive)
	case head == "imply":
		return &formula{kind: pick("or", "and"), parts: []*formula{sc.formula(s.operands(2)[0], !positive), sc.formula(s.at(2), positive)}}
	case head == "exists":
		return quantified(pick("exists", "none"), true)
	case head == "forall":
		return quantified(pick("none", "exists"), false)
	}
	return &formula{kind: pick("atom", "not"), atom: sc.atom(s)}
}

func (f *formula) hasComparison() bool {
	return f.isComparison() || slices.ContainsFunc(f.parts, (*formula).hasComparison)
}

// literals yields the atoms of f as literals that have their sign in f as a whole.
func (f *formula) literals(yield func(formula) bool) {
	if f.kind == "atom" || f.kind == "not" {
		yield(*f)
	}
	for _, part := range f.parts {
		for literal := range part.literals {
			if f.kind == "none" {
				literal.kind = map[string]string{"atom": "not", "not": "atom"}[literal.kind]
			}
			if !yield(literal) {
				return
			}
		}
	}
}

func (sc scope) effect(s *sexp) *effect {
	switch head := s.head(); {
	case slices.Contains(numericEffects, head) && !sc.domain.isPredicate(s):
		target := sc.amount(s.operands(2)[0]).atom
		sc.domain.changed[target.predicate] = true
		return &effect{kind: head, atom: target, amount: sc.amount(s.at(2))}
	case s.isEmptyList():
		return &effect{kind: "and"}
	case head == "and" || head == "oneof":
		e := &effect{kind: head}
		for _, part := range s.rest() {
			e.parts = append(e.parts, sc.effect(part))
		}
		return e
	case head == "when":
		return &effect{kind: head, condition: sc.formula(s.operands(2)[0], true), parts: []*effect{sc.effect(s.at(2))}}
	case head == ":armed":
		return &effect{kind: head, condition: sc.formula(s.at(1), true), throughout: sc.formula(s.at(2), true), parts: []*effect{sc.effect(s.at(3))}}
	case head == "forall":
		inner, variables := sc.declare(s.operands(2)[0].items)
		return &effect{kind: head, variables: variables, parts: []*effect{inner.effect(s.at(2))}}
	case head == "not":
		return &effect{kind: "delete", atom: sc.atom(s.operands(1)[0])}
	}
	return &effect{kind: "add", atom: sc.atom(s), text: s.String()}
}
