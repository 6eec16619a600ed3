package model

import (
	"maps"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// TermsOf returns variables as terms.
func TermsOf(variables []*Variable) []Term {
	terms := make([]Term, len(variables))
	for i, v := range variables {
		terms[i].Variable = v
	}
	return terms
}

// Terms calls visit for each term of f's atoms and comparisons.
func (f *Formula) Terms(visit func(Term)) {
	for _, t := range f.Atom.Terms {
		visit(t)
	}
	if f.Comparison != nil {
		for _, side := range []*Expression{f.Comparison.Left, f.Comparison.Right} {
			side.Walk(func(x *Expression) {
				for _, t := range x.Fluent.Terms {
					visit(t)
				}
			})
		}
	}
	for _, part := range f.Parts {
		part.Terms(visit)
	}
}

// FreeVariables lists the variables that f reads and does not bind, in the order of the text.
func (f *Formula) FreeVariables() (free []*Variable) {
	note := func(v *Variable) {
		if v != nil && !slices.Contains(free, v) && !slices.Contains(f.Variables, v) {
			free = append(free, v)
		}
	}
	if len(f.Parts) == 0 {
		f.Terms(func(t Term) { note(t.Variable) })
	}
	for _, part := range f.Parts {
		for _, v := range part.FreeVariables() {
			note(v)
		}
	}
	return free
}

// Substituted returns a copy of f in which replace has been applied to each object and
// free variable. Its quantifiers have variables of their own, in the same slots.
func (f *Formula) Substituted(replace func(Term) Term) *Formula {
	own, inner := *f, replace
	if len(f.Variables) > 0 {
		own.Variables = make([]*Variable, len(f.Variables))
		for i, v := range f.Variables {
			own.Variables[i] = new(*v)
		}
		inner = func(t Term) Term {
			if at := slices.Index(f.Variables, t.Variable); at >= 0 {
				return Term{Variable: own.Variables[at]}
			}
			return replace(t)
		}
	}
	own.Atom.Terms, own.Parts = replaced(f.Atom.Terms, replace), nil
	if c := f.Comparison; c != nil {
		own.Comparison = new(*c)
		own.Comparison.Left, own.Comparison.Right = c.Left.substituted(replace), c.Right.substituted(replace)
	}
	for _, part := range f.Parts {
		own.Parts = append(own.Parts, part.Substituted(inner))
	}
	return &own
}

func (x *Expression) substituted(replace func(Term) Term) *Expression {
	own := *x
	own.Fluent.Terms, own.Operands = replaced(x.Fluent.Terms, replace), nil
	for _, operand := range x.Operands {
		own.Operands = append(own.Operands, operand.substituted(replace))
	}
	return &own
}

func replaced(terms []Term, replace func(Term) Term) []Term {
	terms = slices.Clone(terms)
	for i, t := range terms {
		terms[i] = replace(t)
	}
	return terms
}

// Among returns a problem without time on only some of its objects, and the facts and values that name no others.
// The constants and the objects of the goal are always among them.
func (p *Problem) Among(isKept func(*Object) bool) *Problem {
	small := *p
	small.Objects, small.objects, small.Init, small.Values, small.Metric = nil, map[string]*Object{}, nil, nil, nil
	named, kept := map[*Object]bool{}, make([]*Object, len(p.Objects))
	p.Goal.Terms(func(t Term) { named[t.Object] = true })
	for i, o := range p.Objects {
		switch {
		case i < len(p.Domain.Constants):
			kept[i] = o
		case named[o] || isKept(o):
			kept[i] = new(*o)
			kept[i].Index = len(small.Objects)
		default:
			continue
		}
		small.Objects, small.objects[syntax.Fold(o.Name)] = append(small.Objects, kept[i]), kept[i]
	}
	isDropped := func(t Term) bool { return kept[t.Object.Index] == nil }
	own := func(t Term) Term {
		if t.Object != nil {
			t.Object = kept[t.Object.Index]
		}
		return t
	}
	for _, atom := range p.Init {
		if !slices.ContainsFunc(atom.Terms, isDropped) {
			small.Init = append(small.Init, Atom{atom.Predicate, replaced(atom.Terms, own)})
		}
	}
	for _, value := range p.Values {
		if !slices.ContainsFunc(value.Terms, isDropped) {
			value.Terms = replaced(value.Terms, own)
			small.Values = append(small.Values, value)
		}
	}
	small.Goal = p.Goal.Substituted(own)
	return &small
}

// WithObjects returns the problem as it is once some objects are constants of its domain.
func (p *Problem) WithObjects(objects []*Object) *Problem {
	wider := *p
	wider.Objects, wider.objects = slices.Clone(p.Objects), maps.Clone(p.objects)
	for _, o := range objects {
		if wider.Object(o.Name) == nil {
			own := &Object{Named: o.Named, Index: len(wider.Objects), Types: o.Types}
			wider.Objects, wider.objects[syntax.Fold(o.Name)] = append(wider.Objects, own), own
		}
	}
	return &wider
}
