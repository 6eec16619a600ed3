package infer

import "slices"

// cause is the part of a step's first state that lets the step lead into a cube, or that meets the goal.
// A forall in it counts only for the elements that it involves, so it may describe more states than that.
type cause struct {
	*cube
	action *action
	// arguments and inputs are in terms of the cube's variables.
	arguments []term
	inputs    []literal
}

// tracer collects the facts that a formula's value rests on.
type tracer struct {
	*step
	after    state
	involved []element
	facts    []groundAtom
	traced   map[groundAtom]bool
	// universals holds the defined atoms that are false, and so say something of every element.
	universals []groundAtom
}

// causeOf explains how the step leads into a cube, or without one how its state meets the goal.
func (s *step) causeOf(target *cube) *cause {
	tr := &tracer{step: s, traced: map[groundAtom]bool{}}
	for e := range s.named {
		tr.involve(element(e))
	}
	if target == nil {
		tr.formula(s.goal.body, nil, false)
	} else {
		reached := newSamples(s.world, false)
		tr.after = s.successor(s.before, s.action, s.arguments)
		reached.add(tr.after)
		values := reached.find(target).values
		tr.involve(slices.Concat(values, s.arguments)...)
		for _, l := range target.atoms() {
			tr.atom(l.predicate, tupleOf(l.terms, values), true)
		}
		tr.formula(s.action.body, s.arguments, false)
	}
	for involved, universals := -1, -1; involved < len(tr.involved) || universals < len(tr.universals); {
		involved, universals = len(tr.involved), len(tr.universals)
		for _, atom := range tr.universals {
			tr.universal(atom)
		}
	}
	return tr.cause()
}

func (tr *tracer) involve(elements ...element) {
	for _, e := range elements {
		if !slices.Contains(tr.involved, e) {
			tr.involved = append(tr.involved, e)
		}
	}
}

func (tr *tracer) involvedOf(set sorts) []element {
	return slices.DeleteFunc(slices.Clone(tr.involved), func(e element) bool { return tr.elements[e]&set == 0 })
}

func (tr *tracer) at(isAfter bool) state {
	if isAfter {
		return tr.after
	}
	return tr.before
}

// formula traces the value that f has, be that true or false.
func (tr *tracer) formula(f *formula, values []element, isAfter bool) {
	if f.operator == atomic {
		tr.atom(f.predicate, tupleOf(f.terms, values), isAfter)
		return
	}
	// One false part decides a conjunction, and one true part a disjunction. The best adds no fact.
	var decisive *formula
	for _, part := range f.parts {
		if tr.holds(tr.at(isAfter), part, values) != (f.operator == disjunction) {
			continue
		}
		if part.operator == equality || part.operator == membership || part.operator == atomic && tr.traced[groundAtom{part.predicate.index, tupleOf(part.terms, values), isAfter}] {
			return
		}
		if decisive == nil {
			decisive = part
		}
	}
	for _, part := range f.parts {
		if decisive == nil || part == decisive {
			tr.formula(part, values, isAfter)
		}
	}
}

func (tr *tracer) atom(q *predicate, arguments tuple, isAfter bool) {
	atom := groundAtom{q.index, arguments, isAfter}
	tr.m.Spend(30)
	if tr.traced[atom] {
		return
	}
	tr.traced[atom] = true
	s := tr.at(isAfter)
	if q.definition == nil && isAfter {
		tr.changes(q, arguments)
		return
	}
	if q.definition == nil || q.isShown && tr.isTrue(s, q, arguments) == tr.isTrue(tr.before, q, arguments) {
		if fact := (groundAtom{q.index, arguments, false}); !slices.Contains(tr.facts, fact) {
			tr.facts = append(tr.facts, fact)
		}
	}
	// That a defined atom ends is a matter of what made it true, which no other fact of the cause need name.
	if isAfter && q.isShown && !tr.isTrue(s, q, arguments) && tr.isTrue(tr.before, q, arguments) {
		tr.atom(q, arguments, false)
	}
	if b := q.definition; b != nil {
		values := b.frame(arguments[:])
		if tr.solve(s, b, values, 0, tr.involvedOf, nil) || tr.solve(s, b, values, 0, tr.extent, nil) {
			tr.involve(values...)
			tr.formula(b.body, values, isAfter)
		} else {
			tr.universals = append(tr.universals, atom)
		}
	}
}

// changes traces the value of a basic atom after the step.
func (tr *tracer) changes(q *predicate, arguments tuple) {
	isTrue := tr.isTrue(tr.after, q, arguments)
	// each traces the adds, or the deletes, of the atom: the first that takes place, or all that do not.
	each := func(adds, takesPlace bool) bool {
		for _, c := range tr.action.changes {
			values := c.frame(tr.arguments)
			if c.atom.predicate != q || c.adds != adds || !tr.match(c, arguments, values) || tupleOf(c.atom.terms, values) != arguments {
				continue
			}
			if tr.holds(tr.before, c.body, values) == takesPlace {
				tr.formula(c.body, values, false)
				if takesPlace {
					return true
				}
			}
		}
		return false
	}
	if !isTrue {
		each(true, false)
	}
	if !each(isTrue, true) {
		tr.atom(q, arguments, false)
		if isTrue {
			each(false, false)
		}
	}
}

func (tr *tracer) universal(atom groundAtom) {
	b := tr.predicates[atom.predicate].definition
	values := b.frame(atom.arguments[:])
	var extend func(bound int)
	extend = func(bound int) {
		if bound == len(b.variables) {
			tr.formula(b.body, values, atom.isAfter)
			return
		}
		// That a type has an object at all may be what the proof needs.
		if set := b.variables[bound]; set != 0 && len(tr.involvedOf(set)) == 0 {
			tr.involve(tr.extent(set)[0])
		}
		for _, values[b.first+bound] = range tr.involvedOf(b.variables[bound]) {
			extend(bound + 1)
		}
	}
	extend(0)
}

// cause turns the unnamed elements into variables that differ from each other and from the named ones.
func (tr *tracer) cause() *cause {
	c := &cause{cube: &cube{}, action: tr.action}
	termOf := func(e element) term {
		if int(e) < len(tr.named) {
			return ^term(e)
		}
		return term(slices.Index(tr.involved, e) - len(tr.named))
	}
	for _, fact := range tr.facts {
		q := tr.predicates[fact.predicate]
		l := literal{predicate: q, negated: !tr.isTrue(tr.before, q, fact.arguments)}
		for _, e := range fact.arguments[:len(q.arguments)] {
			l.terms = append(l.terms, termOf(e))
		}
		if q.isInput {
			c.inputs = append(c.inputs, l)
		} else {
			c.literals = append(c.literals, l)
		}
	}
	for i, e := range tr.involved[len(tr.named):] {
		c.variables = append(c.variables, tr.elements[e])
		for _, other := range tr.involved[:len(tr.named)+i] {
			if tr.elements[other] == tr.elements[e] {
				c.literals = append(c.literals, differ(termOf(other), termOf(e)))
			}
		}
	}
	for _, e := range tr.arguments {
		c.arguments = append(c.arguments, termOf(e))
	}
	return c
}
