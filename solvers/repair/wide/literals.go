package wide

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// role is what a literal does in a situation. Literals join one in this order.
type role int

const (
	// A positive literal ties a variable to the state.
	tiesBoth role = iota
	tiesX
	tiesY
	narrowsVariable
	plain
)

// literal is a column or its negation, in a situation over certain variables.
type literal struct {
	*column
	negated bool
	// swapped says that the column's x is the situation's y, and the other way round.
	swapped bool
	role    role
	form    float64
}

func (l *literal) at(s valuation) bitset.Set {
	if l.swapped {
		return l.column.at(s.y, s.x)
	}
	return l.column.at(s.x, s.y)
}

// signed lists the allowed literals of a column. Each is negated in the guard.
func (e *enumerator) signed(c *column, swapped bool, positiveRole role) []literal {
	// The opposite of a comparison is a column of its own, since neither holds of an undefined value.
	if c.comparison != nil {
		return []literal{{c, true, swapped, max(positiveRole, narrowsVariable), e.Ranking.LiteralForm(c.comparison.Literal)}}
	}
	if !e.worlds.Rules.Allows(model.AddPrecondition, e.action, c.predicate) {
		return nil
	}
	negativeRole := max(positiveRole, narrowsVariable)
	if c.predicate == nil {
		positiveRole = negativeRole
	}
	atom := e.atom(c.pattern, &model.Variable{}, &model.Variable{})
	literals := []literal{{c, true, swapped, negativeRole, e.Ranking.LiteralForm(modify.Literal{Atom: atom})}}
	// "For the x that equals ?p" is a long way to say "?p".
	if c.predicate != nil || c.x == noSort {
		literals = append(literals, literal{c, false, swapped, positiveRole, e.Ranking.LiteralForm(modify.Literal{Atom: atom, Negated: true})})
	}
	return literals
}

// plainLiterals lists those without variables, the plainest of each that tell some rows from others.
func (e *enumerator) plainLiterals() (literals []literal) {
	for _, c := range e.columns {
		if c.x == noSort {
			literals = append(literals, e.signed(c, false, plain)...)
		}
	}
	e.favourTimingSlips(literals)
	slices.SortStableFunc(literals, func(a, b literal) int { return cmp.Compare(a.form, b.form) })
	seen := map[uint64]bool{}
	return slices.DeleteFunc(literals, func(l literal) bool {
		rows := slices.Clone(l.rows[0])
		if l.negated {
			copy(rows, e.all)
			rows.Subtract(l.rows[0])
		}
		isUseless := seen[rows.Hash()] || rows[:e.threatWords].IsEmpty()
		seen[rows.Hash()] = true
		return isUseless
	})
}
