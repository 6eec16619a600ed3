package modify

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Comparison is a numeric condition that a repair may add, with where it comes from.
type Comparison struct {
	model.Comparison
	Basis Basis
	// Guesses counts its parts that may fit only the problem at hand, such as a number from a flaw's goal.
	Guesses int
}

// Basis is the reason for proposing a comparison. The better reasons come first.
type Basis uint8

// The bases.
const (
	// Regressed is the weakest precondition under which the action's own effect keeps a bound that a flaw sets.
	Regressed Basis = iota
	// Foreseen is such a bound itself, or that precondition for a later action.
	Foreseen
	// Repeated is a comparison that the model makes elsewhere.
	Repeated
	// Composed relates any two of the model's terms.
	Composed
	// Tuned has a constant that was read off the sampled runs.
	Tuned
)

// Fluents lists those that a comparison reads, in textual order.
func Fluents(c *model.Comparison) (fluents []model.Fluent) {
	for _, side := range []*model.Expression{c.Left, c.Right} {
		side.Walk(func(x *model.Expression) {
			if x.Kind == model.FluentValue {
				fluents = append(fluents, x.Fluent)
			}
		})
	}
	return fluents
}

// Substituted returns an expression with another in place of each leaf.
func Substituted(x *model.Expression, image func(leaf *model.Expression) *model.Expression) *model.Expression {
	if len(x.Operands) == 0 {
		return image(x)
	}
	changed := &model.Expression{Kind: x.Kind}
	for _, operand := range x.Operands {
		changed.Operands = append(changed.Operands, Substituted(operand, image))
	}
	return changed
}

// WithLeaves is Substituted for both sides of a comparison.
func WithLeaves(c *model.Comparison, image func(leaf *model.Expression) *model.Expression) *model.Comparison {
	return &model.Comparison{Relation: c.Relation, Left: Substituted(c.Left, image), Right: Substituted(c.Right, image)}
}

// InFluents turns a change of fluents into one of leaves.
func InFluents(image func(model.Fluent) model.Fluent) func(*model.Expression) *model.Expression {
	return func(leaf *model.Expression) *model.Expression {
		if leaf.Kind != model.FluentValue {
			return leaf
		}
		return &model.Expression{Kind: model.FluentValue, Fluent: image(leaf.Fluent)}
	}
}

// InTerms turns a change of terms into one of leaves.
func InTerms(image func(model.Term) model.Term) func(*model.Expression) *model.Expression {
	return InFluents(func(f model.Fluent) model.Fluent {
		return model.Fluent{Function: f.Function, Terms: mapped(f.Terms, image)}
	})
}

func mapped(terms []model.Term, image func(model.Term) model.Term) []model.Term {
	terms = slices.Clone(terms)
	for i, term := range terms {
		terms[i] = image(term)
	}
	return terms
}

// WithLeaves returns the same proposal with other leaves.
func (c *Comparison) WithLeaves(image func(leaf *model.Expression) *model.Expression) *Comparison {
	return &Comparison{*WithLeaves(&c.Comparison, image), c.Basis, c.Guesses}
}
