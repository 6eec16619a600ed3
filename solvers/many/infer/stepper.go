package infer

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/many/gates"
)

// stepper asks the SAT solver for one step in any part of a finite world.
type stepper struct {
	*world
	*gates.Circuit
	// present says for each element whether it exists.
	present []gates.Lit
	// chosen says for each action whether it runs, and arguments for each of its parameters which element it is.
	chosen    []gates.Lit
	arguments [][][]gates.Lit
	// runs is assumed to make the chosen action applicable.
	runs  gates.Lit
	atoms map[groundAtom]gates.Lit
	// guards holds the assumption that puts each lemma in force.
	guards map[*lemma]gates.Lit
}

type groundAtom struct {
	predicate int
	arguments tuple
	isAfter   bool
}

// scope is where a formula is read. The parameters of its action, unless that is negative, have no value until a leaf needs one.
type scope struct {
	values  []element
	action  int
	isAfter bool
}

const unbound = element(255)

// newStepper makes a world with room[i] unnamed elements of sort i.
func newStepper(ctx context.Context, p *program, room []int) *stepper {
	var others []sorts
	for sort, count := range room {
		others = append(others, slices.Repeat([]sorts{1 << sort}, count)...)
	}
	st := &stepper{world: p.newElements(others), Circuit: gates.New(ctx, p.m), atoms: map[groundAtom]gates.Lit{}, guards: map[*lemma]gates.Lit{}}
	for e, sort := range st.elements {
		// Every sort has an object.
		st.present = append(st.present, gates.True)
		if e >= len(p.named) && slices.Index(st.elements, sort) < e {
			st.present[e] = st.NewVar()
		}
	}
	st.chosen, st.runs = st.Choice(len(p.actions)), st.NewVar()
	for i, a := range p.actions {
		st.arguments = append(st.arguments, nil)
		for _, set := range a.variables {
			is, applies := slices.Repeat([]gates.Lit{gates.False}, len(st.elements)), []gates.Lit{st.runs.Not(), st.chosen[i].Not()}
			for rank, option := range st.Choice(len(st.extent(set))) {
				e := st.extent(set)[rank]
				is[e], applies = option, append(applies, st.And(option, st.present[e]))
			}
			st.Require(applies...)
			st.arguments[i] = append(st.arguments[i], is)
		}
		st.Require(st.runs.Not(), st.chosen[i].Not(), st.encode(a.body, scope{values: slices.Repeat([]element{unbound}, len(a.variables)), action: i}))
	}
	return st
}

func (st *stepper) encode(f *formula, in scope) gates.Lit {
	if f.operator == conjunction || f.operator == disjunction {
		isAll := f.operator == conjunction
		var parts []gates.Lit
		for _, part := range f.parts {
			parts = append(parts, gates.Signed(st.encode(part, in), isAll))
			if parts[len(parts)-1] == gates.False {
				break
			}
		}
		return gates.Signed(st.And(parts...), isAll)
	}
	for _, t := range f.terms {
		if t >= 0 && in.values[t] == unbound {
			var cases []gates.Lit
			for _, e := range st.extent(st.actions[in.action].variables[t]) {
				in.values[t] = e
				cases = append(cases, st.And(st.arguments[in.action][t][e], st.encode(f, in)))
			}
			in.values[t] = unbound
			return st.Or(cases...)
		}
	}
	if f.operator != atomic {
		return gates.Constant(st.holds(nil, f, in.values))
	}
	return gates.Signed(st.fact(f.predicate, tupleOf(f.terms, in.values), in.isAfter), !f.negated)
}

func (st *stepper) fact(q *predicate, arguments tuple, isAfter bool) gates.Lit {
	st.m.Spend(20)
	if q.fixed != nil {
		return gates.Constant(q.fixed[arguments])
	}
	key := groundAtom{q.index, arguments, isAfter}
	holds, isKnown := st.atoms[key]
	switch {
	case isKnown:
		return holds
	case q.definition != nil:
		b := q.definition
		values, solutions := b.frame(arguments[:]), []gates.Lit(nil)
		st.eachTuple(b.variables, values, b.first, func() {
			solutions = append(solutions, st.And(st.allPresent(values[b.first:]), st.encode(b.body, scope{values, -1, isAfter})))
		})
		holds = st.Or(solutions...)
	case isAfter:
		holds = st.Or(st.changed(q, arguments, true), st.And(st.fact(q, arguments, false), st.changed(q, arguments, false).Not()))
	default:
		holds = st.NewVar()
	}
	st.atoms[key] = holds
	return holds
}

func (st *stepper) allPresent(elements []element) gates.Lit {
	var all []gates.Lit
	for _, e := range elements {
		all = append(all, st.present[e])
	}
	return st.And(all...)
}

// changed says whether the step adds, or deletes, an atom.
func (st *stepper) changed(q *predicate, arguments tuple, adds bool) gates.Lit {
	var ways []gates.Lit
	for i, a := range st.actions {
		for _, c := range a.changes {
			if c.atom.predicate != q || c.adds != adds {
				continue
			}
			values := slices.Repeat([]element{unbound}, c.first+len(c.variables))
			if !st.match(c, arguments, values) {
				continue
			}
			needs := []gates.Lit{st.chosen[i]}
			for place, t := range c.atom.terms {
				if t >= 0 && int(t) < c.first {
					needs = append(needs, st.arguments[i][t][arguments[place]])
				}
			}
			ways = append(ways, st.And(append(needs, st.encode(c.body, scope{values: values, action: i}))...))
		}
	}
	return st.Or(ways...)
}
