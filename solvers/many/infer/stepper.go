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
		if st.present = append(st.present, gates.True); e >= len(p.named) && slices.Index(st.elements, sort) < e {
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
			if parts = append(parts, gates.Signed(st.encode(part, in), isAll)); parts[len(parts)-1] == gates.False {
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
	if st.m.Spend(20); q.fixed != nil {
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

// eachInstance calls visit with the conjuncts of a cube for each choice of elements. If upToSymmetry, it
// leaves out choices that differ from another only in which unnamed elements of a sort they take.
func (st *stepper) eachInstance(c *cube, isAfter, upToSymmetry bool, visit func(conjuncts []gates.Lit)) {
	stages, values := c.stages(), make([]element, len(c.variables))
	var extend func(bound int, conjuncts []gates.Lit)
	extend = func(bound int, conjuncts []gates.Lit) {
		st.m.Spend(10)
		for _, l := range stages[bound] {
			if l.predicate != nil {
				conjuncts = append(conjuncts, gates.Signed(st.fact(l.predicate, tupleOf(l.terms, values), isAfter), !l.negated))
				if conjuncts[len(conjuncts)-1] == gates.False {
					return
				}
			} else if (valueOf(l.terms[0], values) == valueOf(l.terms[1], values)) == l.negated {
				return
			}
		}
		if bound == len(values) {
			visit(conjuncts)
			return
		}
		for _, e := range st.extent(c.variables[bound]) {
			skipsOne := int(e) > len(st.named) && st.elements[e-1] == st.elements[e] && !slices.Contains(values[:bound], e-1)
			if values[bound] = e; !upToSymmetry || !skipsOne {
				extend(bound+1, append(conjuncts, st.present[e]))
			}
		}
	}
	extend(0, nil)
}

func (st *stepper) guard(l *lemma) gates.Lit {
	guard, isKnown := st.guards[l]
	if !isKnown {
		guard = st.NewVar()
		st.guards[l] = guard
		var clause []gates.Lit
		st.eachInstance(l.cube, false, false, func(conjuncts []gates.Lit) {
			clause = append(clause[:0], guard.Not())
			for _, conjunct := range conjuncts {
				clause = append(clause, conjunct.Not())
			}
			st.Require(clause...)
		})
	}
	return guard
}

// breaks reports whether a step from a state that meets the hypotheses can break a lemma. For the lemma
// without a cube it asks instead for such a state that meets the goal. If not, it returns the hypotheses that it needed.
func (st *stepper) breaks(l *lemma, hypotheses []*lemma) (isBroken bool, support []*lemma) {
	var assumptions []gates.Lit
	if l.cube == nil {
		assumptions = append(assumptions, st.runs.Not(), st.encode(st.goal.body, scope{action: -1}))
	} else {
		var cases []gates.Lit
		st.eachInstance(l.cube, true, true, func(conjuncts []gates.Lit) { cases = append(cases, st.And(conjuncts...)) })
		assumptions = append(assumptions, st.runs, st.Or(st.chosen...), st.Or(cases...))
	}
	for _, h := range hypotheses {
		assumptions = append(assumptions, st.guard(h))
	}
	if st.Solve(assumptions...) {
		return true, nil
	}
	failed := st.Failed()
	return false, slices.DeleteFunc(slices.Clone(hypotheses), func(h *lemma) bool { return !slices.Contains(failed, st.guards[h]) })
}

// step is a state, and perhaps an instance of an action that can run in it.
type step struct {
	*world
	before    state
	action    *action
	arguments []element
}

// solution returns what breaks last found, in a world of just the elements that are present.
func (st *stepper) solution() *step {
	var old []element
	var others []sorts
	for e, sort := range st.elements {
		if st.Value(st.present[e]) {
			if old = append(old, element(e)); e >= len(st.named) {
				others = append(others, sort)
			}
		}
	}
	found := &step{world: st.newWorld(others)}
	st.require(found.world != nil, "the number of atoms")
	found.before = found.newState(func(q *predicate, arguments tuple) bool {
		for i := range q.arguments {
			arguments[i] = old[arguments[i]]
		}
		holds, isKnown := st.atoms[groundAtom{q.index, arguments, false}]
		return isKnown && st.Value(holds)
	})
	if st.Value(st.runs) {
		chosen := slices.IndexFunc(st.chosen, st.Value)
		found.action = st.actions[chosen]
		for _, is := range st.arguments[chosen] {
			found.arguments = append(found.arguments, element(slices.Index(old, element(slices.IndexFunc(is, st.Value)))))
		}
	}
	return found
}
