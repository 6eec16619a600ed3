package model

import "slices"

// sorting finds the sorts of a problem without types: the groups of argument places, variables and objects that meet in its atoms.
//
// A variable is confined if it makes a difference only while some atom that names it is true, as ?p in a precondition (waiting ?p).
// A sort is closed if only confined variables make its atoms true. Its places then never hold any but its own objects.
type sorting struct {
	// parents is a union-find forest over places, variables and objects.
	parents map[any]any
	isLoose map[*Variable]bool
	// opened holds the places that a variable which is not confined can fill.
	opened []place
}

// place is one of a predicate's arguments.
type place struct {
	predicate *Predicate
	at        int
}

func newSorting(p *Problem) *sorting {
	s := &sorting{parents: map[any]any{}, isLoose: map[*Variable]bool{}}
	for _, a := range p.Domain.Actions {
		s.bind(a.Parameters, func(v *Variable) bool { return a.Precondition.confines(v, false) })
		s.read(a.Precondition)
		s.change(a.Effect)
	}
	for _, axiom := range p.Domain.Axioms {
		s.bind(axiom.Parameters, func(v *Variable) bool { return axiom.Body.confines(v, false) })
		s.read(axiom.Body)
		s.join(Atom{axiom.Predicate, TermsOf(axiom.Parameters)}, true)
	}
	s.read(p.Goal)
	for _, fact := range p.Init {
		s.join(fact, true)
	}
	return s
}

func (s *sorting) bind(variables []*Variable, isConfined func(*Variable) bool) {
	for _, v := range variables {
		s.isLoose[v] = s.isLoose[v] || !isConfined(v)
	}
}

func (s *sorting) read(f *Formula) {
	s.bind(f.Variables, func(v *Variable) bool { return f.Parts[0].confines(v, f.Connective == Forall) })
	if f.Connective == Atomic && f.Atom.Predicate != nil {
		s.join(f.Atom, false)
	}
	for _, part := range f.Parts {
		s.read(part)
	}
}

func (s *sorting) change(effect *Effect) {
	effect.Walk(func(e *Effect) {
		s.bind(e.Variables, e.confines)
		if e.If != nil {
			s.read(e.If)
		}
		if e.Kind == Add || e.Kind == Delete {
			s.join(e.Atom, e.Kind == Add)
		}
	})
}

// join puts each term of an atom into the sort of its place.
func (s *sorting) join(atom Atom, mayBeMade bool) {
	for at, t := range atom.Terms {
		own := place{atom.Predicate, at}
		switch {
		case t.Object != nil:
			s.union(t.Object, own)
		case !s.isLoose[t.Variable]:
			s.union(t.Variable, own)
		case mayBeMade:
			s.opened = append(s.opened, own)
		}
	}
}

func (s *sorting) union(a, b any) {
	if first, second := s.sortOf(a), s.sortOf(b); first != second {
		s.parents[first] = second
	}
}

func (s *sorting) sortOf(member any) any {
	parent, hasParent := s.parents[member]
	if !hasParent {
		return member
	}
	root := s.sortOf(parent)
	s.parents[member] = root
	return root
}

// confines reports whether f, or its negation, holds only while an atom that names v is true.
func (f *Formula) confines(v *Variable, negated bool) bool {
	some, all := false, true
	for i, part := range f.Parts {
		does := part.confines(v, negated != f.Negates(i))
		some, all = some || does, all && does
	}
	switch f.Connective {
	case Atomic:
		return !negated && f.Atom.Predicate != nil && slices.Contains(f.Atom.Terms, Term{Variable: v})
	case And, Or, Not, Imply:
		if (f.Connective == And) != negated {
			return some
		}
		return all
	case Exists, Forall:
		// A forall holds anyway where its variables have no objects.
		return some && (f.Connective == Exists) != negated
	case Compare, Timed:
	}
	return false
}

// confines reports whether e does something only while an atom that names v is true.
func (e *Effect) confines(v *Variable) bool {
	switch e.Kind {
	case Delete:
		return slices.Contains(e.Atom.Terms, Term{Variable: v})
	case When, All, ForEach:
		return e.Kind == When && e.If.confines(v, false) || !slices.ContainsFunc(e.Parts, func(part *Effect) bool { return !part.confines(v) })
	case Add, Numeric, OneOf, At, Continuous:
	}
	return false
}
