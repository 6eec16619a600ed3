package infer

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/many/gates"
)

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
			values[bound] = e
			if !upToSymmetry || !skipsOne {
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
			old = append(old, element(e))
			if e >= len(st.named) {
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
