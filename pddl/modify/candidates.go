package modify

import (
	"iter"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Rules narrows what the domain's own directives allow.
type Rules struct {
	// Forbidden kinds are allowed in no action.
	Forbidden        model.Kinds
	FrozenActions    []*model.Action
	FrozenPredicates []*model.Predicate
}

// Kinds returns the kinds of modification that an action may get.
func (r *Rules) Kinds(action *model.Action) model.Kinds {
	if slices.Contains(r.FrozenActions, action) {
		return 0
	}
	return action.Allowed &^ r.Forbidden.With(model.RemoveInitialFact)
}

// Allows reports whether a modification of an action may mention a predicate,
// which is nil for equality.
func (r *Rules) Allows(kind model.Kind, action *model.Action, p *model.Predicate) bool {
	if p == nil {
		return kind == model.AddPrecondition && r.Kinds(action).Has(kind)
	}
	if !r.Kinds(action).Has(kind) || r.isFrozen(p) {
		return false
	}
	if kind == model.AddPrecondition {
		return action.Reads == nil || slices.Contains(action.Reads, p)
	}
	return !p.Derived
}

// AllowsComparisons reports whether an action may get a condition on numbers. One whose "reads" names no function may not.
func (r *Rules) AllowsComparisons(action *model.Action) bool {
	return r.Kinds(action).Has(model.AddPrecondition) && (action.Reads == nil || len(action.ReadsFunctions) > 0)
}

// MayRead reports whether an action's "reads" directive, if it has one, names every function of a comparison.
func MayRead(action *model.Action, c *model.Comparison) bool {
	return action.Reads == nil || !slices.ContainsFunc(Fluents(c), func(f model.Fluent) bool { return !slices.Contains(action.ReadsFunctions, f.Function) })
}

// IsEditable reports whether a predicate's initial facts may be removed.
func (r *Rules) IsEditable(domain *model.Domain, p *model.Predicate) bool {
	return p.Editable && !r.isFrozen(p) && (domain.Allowed &^ r.Forbidden).Has(model.RemoveInitialFact)
}

func (r *Rules) isFrozen(p *model.Predicate) bool {
	return p.Frozen || slices.Contains(r.FrozenPredicates, p)
}

// Removals lists the allowed removals of a schema's add effects.
func (r *Rules) Removals(action *model.Action) []*Modification {
	type occurrence struct {
		context *model.Effect
		atom    string
		when    model.Time
	}
	var removals []*Modification
	seen := map[occurrence]*Modification{}
	action.Effect.Walk(func(e *model.Effect) {
		if e.Kind != model.Add || !r.Allows(model.RemoveAddEffect, action, e.Atom.Predicate) {
			return
		}
		key := occurrence{e.Context(), e.Atom.String(), e.When()}
		if seen[key] == nil {
			seen[key] = &Modification{Kind: model.RemoveAddEffect, Level: Schema, Action: action, Atom: e.Atom, When: key.when}
			removals = append(removals, seen[key])
		}
		seen[key].Effects = append(seen[key].Effects, e)
	})
	return removals
}

// Additions yields a schema's allowed new preconditions, delete effects or add effects of one literal:
// positive literals before negated ones, and equalities last among each.
func (r *Rules) Additions(kind model.Kind, domain *model.Domain, action *model.Action) iter.Seq[*Modification] {
	terms, signs := TermsOf(domain, action), []bool{false}
	if kind == model.AddPrecondition {
		signs = append(signs, true)
	}
	return func(yield func(*Modification) bool) {
		for _, negated := range signs {
			for _, p := range append(slices.Clone(domain.Predicates), nil) {
				if !r.Allows(kind, action, p) {
					continue
				}
				atoms := equalities(domain, terms)
				if p != nil {
					atoms = Atoms(p, terms)
				}
				for atom := range atoms {
					if !yield(&Modification{Kind: kind, Level: Schema, Action: action, Atom: atom, Negated: negated}) {
						return
					}
				}
			}
		}
	}
}

// TermsOf lists an action's parameters and then the domain's constants.
func TermsOf(domain *model.Domain, action *model.Action) []model.Term {
	terms := model.TermsOf(action.Parameters)
	for _, o := range domain.Constants {
		terms = append(terms, model.Term{Object: o})
	}
	return terms
}

// Atoms yields the type-correct atoms of a predicate over some terms.
func Atoms(p *model.Predicate, terms []model.Term) iter.Seq[model.Atom] {
	return func(yield func(model.Atom) bool) {
		choices := make([][]model.Term, len(p.Parameters))
		for i, parameter := range p.Parameters {
			choices[i] = slices.DeleteFunc(slices.Clone(terms), func(t model.Term) bool { return !parameter.Types.Accepts(t) })
			if len(choices[i]) == 0 {
				return
			}
		}
		var extend func(chosen []model.Term) bool
		extend = func(chosen []model.Term) bool {
			if len(chosen) == len(choices) {
				return yield(model.Atom{Predicate: p, Terms: slices.Clone(chosen)})
			}
			return !slices.ContainsFunc(choices[len(chosen)], func(t model.Term) bool { return !extend(append(chosen, t)) })
		}
		extend(nil)
	}
}

// equalities yields each parameter's comparisons with the compatible terms after it.
func equalities(domain *model.Domain, terms []model.Term) iter.Seq[model.Atom] {
	return func(yield func(model.Atom) bool) {
		for i, left := range terms {
			if left.Variable == nil {
				return
			}
			for _, right := range terms[i+1:] {
				if domain.Comparable(left, right) && !yield(model.Atom{Terms: []model.Term{left, right}}) {
					return
				}
			}
		}
	}
}
