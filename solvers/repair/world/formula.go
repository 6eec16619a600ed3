package world

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// substituted returns a formula with other objects.
func substituted(f *model.Formula, replace func(*model.Object) *model.Object) *model.Formula {
	changed := *f
	changed.Atom, changed.Parts = substitutedAtom(f.Atom, replace), nil
	if f.Comparison != nil {
		changed.Comparison = modify.WithLeaves(f.Comparison, modify.InFluents(func(x model.Fluent) model.Fluent {
			return model.Fluent{Function: x.Function, Terms: substitutedAtom(model.Atom{Terms: x.Terms}, replace).Terms}
		}))
	}
	for _, part := range f.Parts {
		changed.Parts = append(changed.Parts, substituted(part, replace))
	}
	return &changed
}

func substitutedAtom(atom model.Atom, replace func(*model.Object) *model.Object) model.Atom {
	atom.Terms = slices.Clone(atom.Terms)
	for i, term := range atom.Terms {
		if term.Object != nil {
			atom.Terms[i].Object = replace(term.Object)
		}
	}
	return atom
}

// namedObjects lists the objects of a formula that are no constants.
func namedObjects(f *model.Formula, domain *model.Domain) (objects []*model.Object) {
	note := func(terms []model.Term) {
		for _, term := range terms {
			if o := term.Object; o != nil && o.Index >= len(domain.Constants) && !slices.Contains(objects, o) {
				objects = append(objects, o)
			}
		}
	}
	f.Literals(func(atomic *model.Formula, _ bool) { note(atomic.Atom.Terms) })
	f.Comparisons(func(compare *model.Formula, _ bool) {
		for _, x := range modify.Fluents(compare.Comparison) {
			note(x.Terms)
		}
	})
	return objects
}

// adopt returns another problem's formula over this world's objects. An object
// that the world lacks gives way to a spare one of its type, if there is any.
func (w *World) adopt(f *model.Formula) (adopted *model.Formula, fits bool) {
	named, own := namedObjects(f, w.set.Domain), map[*model.Object]*model.Object{}
	taken := map[*model.Object]bool{}
	for _, o := range named {
		if same := w.Problem.Object(o.Name); same != nil && same.Types.Same(o.Types) {
			own[o], taken[same] = same, true
		}
	}
	spares := w.Problem.Objects[len(w.set.Domain.Constants):]
	for _, o := range named {
		if own[o] != nil {
			continue
		}
		at := slices.IndexFunc(spares, func(spare *model.Object) bool { return !taken[spare] && spare.Types.Same(o.Types) })
		if at < 0 {
			return nil, false
		}
		own[o], taken[spares[at]] = spares[at], true
	}
	return substituted(f, func(o *model.Object) *model.Object { return cmp.Or(own[o], o) }), true
}
