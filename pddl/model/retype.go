package model

import (
	"slices"
	"strconv"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// WithInferredTypes returns a problem, for solving only, that has the same plans and in which each closed sort is a type; see sorting.
// Everything keeps its index. It returns p itself if that has types, time or a function with parameters, or if there is nothing to tell apart.
func (p *Problem) WithInferredTypes() *Problem {
	d := p.Domain
	if len(d.Types) > 1 || p.HasTime() || slices.ContainsFunc(d.Functions, func(f *Function) bool { return len(f.Parameters) > 0 }) {
		return p
	}
	r := &retyper{sorting: newSorting(p), typed: new(*p), types: map[any]TypeSet{}, variables: map[*Variable]*Variable{}}
	r.typed.Domain = new(*d)
	if r.declareTypes(); len(r.typed.Domain.Types) <= 2 {
		return p
	}
	r.copyDeclarations(p)
	r.copyRules(d)
	r.typed.Goal, r.typed.Init = r.formula(p.Goal), make([]Atom, len(p.Init))
	for i, fact := range p.Init {
		r.typed.Init[i] = r.atom(fact)
	}
	return r.typed
}

// retyper copies a problem with the types of its sorts.
type retyper struct {
	*sorting
	typed *Problem
	// types holds that of each closed sort, and variables the copy of each.
	types     map[any]TypeSet
	variables map[*Variable]*Variable
}

func (r *retyper) declareTypes() {
	const most = 60
	d, isOpen := r.typed.Domain, map[any]bool{}
	for _, opened := range r.opened {
		isOpen[r.sortOf(opened)] = true
	}
	d.Types = slices.Clip(d.Types)
	for _, q := range d.Predicates {
		for at := range q.Parameters {
			sort := r.sortOf(place{q, at})
			if isOpen[sort] || r.types[sort] != nil || len(d.Types) > most {
				continue
			}
			t := &Type{Named: Named{Name: "sort " + strconv.Itoa(len(d.Types))}, Index: len(d.Types), Parents: d.Types[:1]}
			t.ancestors.SetBit(&t.ancestors, t.Index, 1).SetBit(&t.ancestors, 0, 1)
			d.Types, r.types[sort] = append(d.Types, t), TypeSet{t}
		}
	}
}

func (r *retyper) typesOf(member any, declared TypeSet) TypeSet {
	if inferred := r.types[r.sortOf(member)]; inferred != nil {
		return inferred
	}
	return declared
}

func (r *retyper) copyDeclarations(p *Problem) {
	typed := r.typed
	typed.Objects, typed.objects, typed.Domain.Predicates = nil, map[string]*Object{}, nil
	for _, o := range p.Objects {
		own := new(*o)
		own.Types = r.typesOf(o, o.Types)
		typed.Objects, typed.objects[syntax.Fold(o.Name)] = append(typed.Objects, own), own
	}
	typed.Domain.Constants = typed.Objects[:len(p.Domain.Constants)]
	for _, q := range p.Domain.Predicates {
		own := new(*q)
		own.Parameters = nil
		for at, v := range q.Parameters {
			own.Parameters = append(own.Parameters, &Variable{Named: v.Named, Slot: v.Slot, Types: r.typesOf(place{q, at}, v.Types)})
		}
		typed.Domain.Predicates = append(typed.Domain.Predicates, own)
	}
}

func (r *retyper) copyRules(d *Domain) {
	typed := r.typed.Domain
	typed.Actions, typed.Axioms = nil, nil
	for _, a := range d.Actions {
		own := new(*a)
		own.Parameters = r.declare(a.Parameters)
		own.Precondition, own.Effect = r.formula(a.Precondition), r.effect(a.Effect, nil)
		typed.Actions = append(typed.Actions, own)
	}
	for _, axiom := range d.Axioms {
		own := new(*axiom)
		own.Predicate, own.Parameters = typed.Predicates[axiom.Predicate.Index], r.declare(axiom.Parameters)
		own.Body = r.formula(axiom.Body)
		typed.Axioms = append(typed.Axioms, own)
	}
}

func (r *retyper) declare(variables []*Variable) (copies []*Variable) {
	for _, v := range variables {
		r.variables[v] = &Variable{Named: v.Named, Slot: v.Slot, Types: r.typesOf(v, v.Types)}
		copies = append(copies, r.variables[v])
	}
	return copies
}

func (r *retyper) atom(a Atom) Atom {
	if a.Predicate != nil {
		a.Predicate = r.typed.Domain.Predicates[a.Predicate.Index]
	}
	a.Terms = replaced(a.Terms, func(t Term) Term {
		if t.Object != nil {
			return Term{Object: r.typed.Objects[t.Object.Index]}
		}
		return Term{Variable: r.variables[t.Variable]}
	})
	return a
}

func (r *retyper) formula(f *Formula) *Formula {
	own := new(*f)
	own.Variables, own.Parts = r.declare(f.Variables), nil
	own.Atom = r.atom(f.Atom)
	for _, part := range f.Parts {
		own.Parts = append(own.Parts, r.formula(part))
	}
	return own
}

func (r *retyper) effect(e, parent *Effect) *Effect {
	own := new(*e)
	own.Variables, own.Parts, own.Parent = r.declare(e.Variables), nil, parent
	own.Atom = r.atom(e.Atom)
	if e.If != nil {
		own.If = r.formula(e.If)
	}
	for _, part := range e.Parts {
		own.Parts = append(own.Parts, r.effect(part, own))
	}
	return own
}
