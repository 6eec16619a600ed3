package infer

import (
	"fmt"
	"slices"
	"strings"
)

// literal is an atom or its negation. Without a predicate it is about an equality.
type literal struct {
	predicate *predicate
	terms     []term
	negated   bool
}

// cube describes the states in which some values of its variables make all of its literals true.
// A lemma says that there is no such state.
type cube struct {
	variables []sorts
	literals  []literal
}

func differ(a, b term) literal { return literal{terms: []term{a, b}, negated: true} }

// stages sorts the literals by the number of variables that they need bound, equalities first.
func (c *cube) stages() [][]literal {
	stages := make([][]literal, len(c.variables)+1)
	for _, l := range slices.Backward(c.literals) {
		last := term(-1)
		for _, t := range l.terms {
			last = max(last, t)
		}
		if l.predicate == nil {
			stages[last+1] = slices.Insert(stages[last+1], 0, l)
		} else {
			stages[last+1] = append(stages[last+1], l)
		}
	}
	return stages
}

// atoms returns the literals that are no equalities.
func (c *cube) atoms() []literal {
	return slices.DeleteFunc(slices.Clone(c.literals), func(l literal) bool { return l.predicate == nil })
}

func (l literal) replacing(replacement func(term) term) literal {
	l.terms = slices.Clone(l.terms)
	for i, t := range l.terms {
		l.terms[i] = replacement(t)
	}
	return l
}

// over returns the cube of those of the literals that have only the variables which are kept.
func (c *cube) over(literals []literal, isKept func(term) bool) *cube {
	part, numbers := &cube{}, make([]term, len(c.variables))
	for v, set := range c.variables {
		if isKept(term(v)) {
			numbers[v], part.variables = term(len(part.variables)), append(part.variables, set)
		}
	}
	renumber := func(t term) term {
		if t < 0 {
			return t
		}
		return numbers[t]
	}
	for _, l := range literals {
		if !slices.ContainsFunc(l.terms, func(t term) bool { return t >= 0 && !isKept(t) }) {
			part.literals = append(part.literals, l.replacing(renumber))
		}
	}
	return part
}

// about returns the cube of some of the atoms, with their variables and what sets those apart.
func (c *cube) about(atoms []literal) *cube {
	literals := slices.Clone(atoms)
	for _, l := range c.literals {
		if l.predicate == nil {
			literals = append(literals, l)
		}
	}
	return c.over(literals, func(v term) bool { return mentions(atoms, v) })
}

func mentions(literals []literal, t term) bool {
	return slices.ContainsFunc(literals, func(l literal) bool { return slices.Contains(l.terms, t) })
}

func (c *cube) without(i int) *cube {
	return &cube{c.variables, slices.Delete(slices.Clone(c.literals), i, i+1)}
}

func (l literal) key() string {
	if l.predicate == nil {
		return fmt.Sprint("=", min(l.terms[0], l.terms[1]), max(l.terms[0], l.terms[1]), l.negated)
	}
	return fmt.Sprint(l.predicate.index, l.terms, l.negated)
}

// key is equal for cubes with the same variables and literals.
func (c *cube) key() string {
	keys := []string{fmt.Sprint(c.variables)}
	for _, l := range c.literals {
		keys = append(keys, l.key())
	}
	slices.Sort(keys)
	return strings.Join(keys, ";")
}

// renamings returns the cube under each order of its variables that keeps their sorts ascending, or under some if there are many.
func (c *cube) renamings() (all []*cube) {
	const most = 48
	var order []term
	var extend func()
	extend = func() {
		if len(order) == len(c.variables) {
			renamed := &cube{variables: slices.Sorted(slices.Values(c.variables))}
			for _, l := range c.literals {
				renamed.literals = append(renamed.literals, l.replacing(func(t term) term {
					if t < 0 {
						return t
					}
					return term(slices.Index(order, t))
				}))
			}
			all = append(all, renamed)
			return
		}
		wanted := slices.Sorted(slices.Values(c.variables))[len(order)]
		for v, set := range c.variables {
			if set == wanted && !slices.Contains(order, term(v)) && len(all) < most {
				order = append(order, term(v))
				extend()
				order = order[:len(order)-1]
			}
		}
	}
	extend()
	return all
}
