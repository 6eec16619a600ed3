package infer

import "slices"

// frame returns room for the values of a block's variables, after those of the outer ones.
func (b *block) frame(outer []element) []element {
	values := make([]element, b.first+len(b.variables))
	copy(values, outer[:b.first])
	return values
}

func (w *world) isTrue(s state, q *predicate, arguments tuple) bool {
	if q.definition != nil {
		return w.solve(s, q.definition, q.definition.frame(arguments[:]), 0, w.extent, nil)
	}
	if q.fixed != nil {
		w.m.Spend(5)
		return q.fixed[arguments]
	}
	atom := w.atom(q, inOrder, arguments[:])
	return atom >= 0 && s[atom] == 1
}

func (w *world) holds(s state, f *formula, values []element) bool {
	w.m.Spend(4)
	switch f.operator {
	case conjunction, disjunction:
		for _, part := range f.parts {
			if w.holds(s, part, values) == (f.operator == disjunction) {
				return f.operator == disjunction
			}
		}
		return f.operator == conjunction
	case equality:
		return (valueOf(f.terms[0], values) == valueOf(f.terms[1], values)) != f.negated
	case membership:
		return w.elements[valueOf(f.terms[0], values)]&f.sorts != 0
	case atomic:
	}
	return w.isTrue(s, f.predicate, tupleOf(f.terms, values)) != f.negated
}

// solve looks for values of a block's variables, of which the first few are bound, under which it
// holds and accept, unless nil, agrees. It takes them from candidates, and leaves them in values.
func (w *world) solve(s state, b *block, values []element, bound int, candidates func(sorts) []element, accept func() bool) bool {
	w.m.Spend(4)
	for _, conjunct := range b.stages[bound] {
		if !w.holds(s, conjunct, values) {
			return false
		}
	}
	if bound == len(b.variables) {
		return accept == nil || accept()
	}
	v := b.order[bound]
	for _, values[b.first+v] = range candidates(b.variables[v]) {
		if w.solve(s, b, values, bound+1, candidates, accept) {
			return true
		}
	}
	return false
}

// successor returns the state after an action, whatever its precondition says. It leaves the defined atoms to derive.
func (w *world) successor(s state, a *action, arguments []element) state {
	next := slices.Clone(s)
	w.m.Spend(20 + len(s)/16)
	for value := range byte(2) {
		for _, c := range a.changes {
			if c.adds != (value == 1) {
				continue
			}
			values := c.frame(arguments)
			w.solve(s, c.block, values, 0, w.extent, func() bool {
				next[w.atom(c.atom.predicate, c.atom.terms, values)] = value
				return false
			})
		}
	}
	return next
}

// match gives a change's variables the values under which its atom has the given arguments, if there are any.
// It leaves alone the action's parameters.
func (w *world) match(c *change, arguments tuple, values []element) bool {
	for i, t := range c.atom.terms {
		switch {
		case t < 0 && element(^t) != arguments[i]:
			return false
		case int(t) < c.first:
		case slices.Index(c.atom.terms, t) < i && values[t] != arguments[i], w.elements[arguments[i]]&c.variables[int(t)-c.first] == 0:
			return false
		default:
			values[t] = arguments[i]
		}
	}
	return true
}
