package induct

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many/gates"
)

// atomic encodes the claim c about a predicate with some terms. If c denies the atom, "and" and "or" change places.
func (q *query) atomic(p *model.Predicate, terms []*term, c claim) gates.Lit {
	switch {
	case p == nil:
		return gates.Signed(q.equal(terms[0], terms[1]), c.holds)
	case q.Rules[p] != nil:
		var ways []gates.Lit
		for _, rule := range q.Rules[p] {
			bound, fits := (*binding)(nil), gates.True
			for i, v := range rule.Parameters {
				bound, fits = bound.with(v, terms[i], c.bound.level()), q.And(fits, q.fits(terms[i], v.Types))
			}
			ways = append(ways, q.guarded(fits, claim{rule.Body, bound.with(nil, nil, c.bound.level()), c.when, c.holds}))
		}
		return q.join(!c.holds, ways...)
	case c.when == initially || q.isKnown[p]:
		return gates.Signed(q.initialFact(p, terms), c.holds)
	case c.when == before:
		return gates.Signed(q.fact(p, terms), c.holds)
	}
	// The fact holds afterwards if it is added, or if it held and is not deleted.
	stays := q.join(c.holds, gates.Signed(q.fact(p, terms), c.holds), q.changed(p, terms, false, !c.holds, c.bound.level()))
	return q.join(!c.holds, q.changed(p, terms, true, c.holds, c.bound.level()), stays)
}

// guarded encodes "guard and the formula", or its negation if the claim is that the formula does not hold.
func (q *query) guarded(guard gates.Lit, c claim) gates.Lit {
	if guard == gates.False {
		return gates.Constant(!c.holds)
	}
	return q.join(c.holds, gates.Signed(guard, c.holds), q.encode(c))
}

// changed encodes the claim that the action adds, or deletes, a fact; or, unless holds, that it does not.
func (q *query) changed(p *model.Predicate, terms []*term, adds, holds bool, depth int) gates.Lit {
	var ways []gates.Lit
	for _, change := range q.action.Changes {
		if change.Atom.Predicate != p || change.Adds != adds {
			continue
		}
		bound, matches := q.arguments.with(nil, nil, depth), gates.True
		for _, v := range change.Variables {
			t := terms[slices.Index(change.Atom.Terms, model.Term{Variable: v})]
			bound, matches = bound.with(v, t, 0), q.And(matches, q.fits(t, v.Types))
		}
		for i, t := range q.resolve(change.Atom.Terms, bound) {
			matches = q.And(matches, q.equal(t, terms[i]))
		}
		ways = append(ways, q.guarded(matches, claim{change.If, bound, before, holds}))
	}
	return q.join(!holds, ways...)
}
