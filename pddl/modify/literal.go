package modify

import "github.com/pddl-shield/pddl-shield/pddl/model"

// Literal is an atom or a comparison, or the negation of one.
type Literal struct {
	Atom    model.Atom
	Negated bool
	// Comparison, unless nil, stands in place of Atom. Only an equation is ever Negated.
	Comparison *Comparison
}

// IsEquality reports whether the literal is about two terms being the same object.
func (l Literal) IsEquality() bool { return l.Atom.Predicate == nil && l.Comparison == nil }

// Text writes the literal without its negation.
func (l Literal) Text() string {
	if l.Comparison != nil {
		return l.Comparison.String()
	}
	return l.Atom.String()
}

// Terms lists the variables and objects that the literal mentions.
func (l Literal) Terms() (terms []model.Term) {
	if l.Comparison == nil {
		return l.Atom.Terms
	}
	for _, f := range Fluents(&l.Comparison.Comparison) {
		terms = append(terms, f.Terms...)
	}
	return terms
}

// WithTerms returns the literal with another term in place of each.
func (l Literal) WithTerms(image func(model.Term) model.Term) Literal {
	l.Atom.Terms = mapped(l.Atom.Terms, image)
	if l.Comparison != nil {
		l.Comparison = l.Comparison.WithLeaves(InTerms(image))
	}
	return l
}

// Formula returns the literal as the grounder takes it.
func (l Literal) Formula() *model.Formula {
	f := &model.Formula{Connective: model.Atomic, Atom: l.Atom}
	if l.Comparison != nil {
		f = &model.Formula{Connective: model.Compare, Comparison: &l.Comparison.Comparison}
	}
	if l.Negated {
		return &model.Formula{Connective: model.Not, Parts: []*model.Formula{f}}
	}
	return f
}
