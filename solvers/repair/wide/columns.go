package wide

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// literalOf returns what a guard requires of a column, over two variables.
func (t *table) literalOf(c *column, negated bool, x, y *model.Variable) modify.Literal {
	if c.comparison == nil {
		return modify.Literal{Atom: t.atom(c.pattern, x, y), Negated: negated}
	}
	return c.comparison.WithTerms(func(term model.Term) model.Term {
		if term.Variable != nil && term.Variable == c.comparison.Variable {
			term.Variable = x
		}
		return term
	})
}

// atom returns a pattern's atom over two variables.
func (t *table) atom(p pattern, x, y *model.Variable) model.Atom {
	atom := model.Atom{Predicate: p.predicate}
	for _, code := range p.codes[:p.arity] {
		switch code {
		case xCode:
			atom.Terms = append(atom.Terms, model.Term{Variable: x})
		case yCode:
			atom.Terms = append(atom.Terms, model.Term{Variable: y})
		default:
			atom.Terms = append(atom.Terms, t.terms[code])
		}
	}
	return atom
}

// variables returns a new variable for each sort but noSort.
func (t *table) variables(sorts ...int) (variables []*model.Variable) {
	for _, s := range sorts {
		if s != noSort {
			variables = append(variables, &model.Variable{Types: t.sorts[s].types})
		}
	}
	return variables
}

// deletes lists the allowed new delete effects, also universal ones, whose atom holds at a threat's step.
func (t *table) deletes(rules *modify.Rules) (deletes []*modify.Modification) {
	for _, c := range t.columns {
		holds := slices.ContainsFunc(c.rows, func(rows bitset.Set) bool { return rows != nil && !rows[:t.threatWords].IsEmpty() })
		if holds && c.comparison == nil && rules.Allows(model.AddDeleteEffect, t.action, c.predicate) {
			variables := t.variables(c.x, c.y)
			padded := append(slices.Clone(variables), nil, nil)
			deletes = append(deletes, modify.NewDelete(t.action, variables, t.atom(c.pattern, padded[0], padded[1])))
		}
	}
	return deletes
}
