package model

import (
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Term is a variable or an object; exactly one is set.
type Term struct {
	Variable *Variable
	Object   *Object
}

// Name returns the term as declared.
func (t Term) Name() string {
	if t.Variable != nil {
		return t.Variable.Name
	}
	return t.Object.Name
}

// Atom is a predicate with terms. Without a predicate it is an equality.
type Atom struct {
	Predicate *Predicate
	Terms     []Term
}

func (a Atom) String() string {
	if a.Predicate == nil {
		return Call("=", termNames(a.Terms)...)
	}
	return Call(a.Predicate.Name, termNames(a.Terms)...)
}

func termNames(terms []Term) []string {
	names := make([]string, len(terms))
	for i, term := range terms {
		names[i] = term.Name()
	}
	return names
}

// IsTypeCorrect reports whether every value of each term fits the predicate's declaration.
func (a Atom) IsTypeCorrect() bool {
	for i, term := range a.Terms {
		if !a.Predicate.Parameters[i].Types.Accepts(term) {
			return false
		}
	}
	return true
}

// Connective is the form of a formula.
type Connective uint8

// The forms of a formula.
const (
	And Connective = iota
	Or
	Not
	Imply
	Exists
	Forall
	Atomic
	// Compare has a Comparison and no parts.
	Compare
	// Timed is a time specifier, with a Time and one part; see Durative.
	Timed
)

// Unhandled is what a switch panics with when it has no case for c.
func (c Connective) Unhandled() error { return fmt.Errorf("no case for connective %d", c) }

// Formula is a condition as it was written.
type Formula struct {
	Connective Connective
	Time       Time
	Atom       Atom
	Comparison *Comparison
	Variables  []*Variable
	Parts      []*Formula
	Node       *syntax.Node
}

// Literals calls visit for each atom in f, with whether it is read negated. It passes over comparisons.
func (f *Formula) Literals(visit func(atomic *Formula, negated bool)) { f.leaves(Atomic, false, visit) }

// Comparisons calls visit for each comparison in f, with whether it is read negated.
func (f *Formula) Comparisons(visit func(compare *Formula, negated bool)) {
	f.leaves(Compare, false, visit)
}

func (f *Formula) leaves(wanted Connective, negated bool, visit func(*Formula, bool)) {
	switch f.Connective {
	case Atomic, Compare:
		if f.Connective == wanted {
			visit(f, negated)
		}
	case And, Or, Not, Imply, Exists, Forall, Timed:
		for i, part := range f.Parts {
			part.leaves(wanted, negated != f.Negates(i), visit)
		}
	default:
		panic(f.Connective.Unhandled())
	}
}

// Negates reports whether f reads its i-th part negated.
func (f *Formula) Negates(i int) bool {
	switch f.Connective {
	case Not:
		return true
	case Imply:
		return i == 0
	case And, Or, Exists, Forall, Atomic, Compare, Timed:
		return false
	}
	panic(f.Connective.Unhandled())
}

// EffectKind is the form of an effect.
type EffectKind uint8

// The forms of an effect.
const (
	All EffectKind = iota
	Add
	Delete
	When
	ForEach
	OneOf
	// Numeric has an Update and no parts. Action costs are among these; see Problem.IsMereCost.
	Numeric
	// At is a time specifier, with a Time and one part; see Durative.
	At
	// Continuous has an increase or a decrease as its Update. With #t as 1, the value is the rate.
	Continuous
)

// Unhandled is what a switch panics with when it has no case for k.
func (k EffectKind) Unhandled() error { return fmt.Errorf("no case for effect kind %d", k) }

// Effect is an effect as it was written.
type Effect struct {
	Kind      EffectKind
	Time      Time
	Atom      Atom
	If        *Formula
	Update    *Update
	Variables []*Variable
	Parts     []*Effect
	Parent    *Effect
	// Written is set in the copies that a durative action's EffectAt gives, to the effect within its Effect.
	Written *Effect
	Node    *syntax.Node
}

// Walk calls visit for e and every effect inside it, in textual order.
func (e *Effect) Walk(visit func(*Effect)) {
	visit(e)
	for _, part := range e.Parts {
		part.Walk(visit)
	}
}

// Has reports whether e or an effect inside it is of a kind.
func (e *Effect) Has(kind EffectKind) bool {
	return e.Kind == kind || slices.ContainsFunc(e.Parts, func(part *Effect) bool { return part.Has(kind) })
}

// Context returns what decides whether e takes place: the nearest when or
// forall around it, or its branch of a oneof. It is nil if e always does.
func (e *Effect) Context() *Effect {
	for ; e.Parent != nil; e = e.Parent {
		switch e.Parent.Kind {
		case When, ForEach:
			return e.Parent
		case OneOf:
			return e
		case All, Add, Delete, Numeric, At, Continuous:
		default:
			panic(e.Parent.Kind.Unhandled())
		}
	}
	return nil
}
