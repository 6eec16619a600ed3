package induct

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many/gates"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
)

// moment is the state in which a formula is read.
type moment int

const (
	initially moment = iota
	before
	after
)

// binding gives variables their terms, as a chain from the innermost. Its depth is that of a witness made under it:
// 0 outside every forall, and else one more than that of the deepest term that a forall was applied to.
// A link without a variable only hands the depth on.
type binding struct {
	variable *model.Variable
	term     *term
	depth    int
	outer    *binding
}

func (b *binding) with(v *model.Variable, t *term, depth int) *binding {
	return &binding{v, t, max(depth, b.level()), b}
}

func (b *binding) level() int {
	if b == nil {
		return 0
	}
	return b.depth
}

// claim says that a formula holds, or that it does not.
type claim struct {
	*model.Formula
	bound *binding
	when  moment
	holds bool
}

// universal is a claim for all values of some variables, which is in force where its guard holds.
type universal struct {
	guard     gates.Lit
	variables []*model.Variable
	body      claim
	// applied counts the terms that it was applied to.
	applied int
}

// query draws consequences from claims.
type query struct {
	*checker
	*universe
	universals []*universal
	maxDepth   int
	// lacksWitness says that some exists was dropped, for standing deeper than maxDepth or to keep the terms few.
	lacksWitness bool
	action       *system.Action
	arguments    *binding
}

func newQuery(c *checker, maxDepth int) *query {
	return &query{checker: c, universe: newUniverse(gates.New(c.ctx, c.m), c.m, &c.Population), maxDepth: maxDepth}
}

func (q *query) assume(f *model.Formula, bound *binding, when moment, holds bool) {
	q.Require(q.encode(claim{f, bound, when, holds}))
}

// assumeStep assumes that an instance of an action leads from the state before to the state after.
func (q *query) assumeStep(a *system.Action) {
	bound, exists := q.witnesses(a.Schema.Parameters, nil)
	q.Require(gates.Constant(exists))
	if exists {
		q.action, q.arguments = a, bound
		q.assume(a.Precondition, bound, before, true)
	}
}

// witnesses binds variables to new terms. It fails if one of their types has no object.
func (q *query) witnesses(variables []*model.Variable, bound *binding) (*binding, bool) {
	for _, v := range variables {
		t := q.unknown(v.Types, bound.level())
		if t == nil {
			return nil, false
		}
		bound = bound.with(v, t, 0)
	}
	return bound, true
}

// isContradictory applies every universal to every term, and solves.
func (q *query) isContradictory() bool {
	for isGrowing := true; isGrowing; {
		isGrowing = false
		for i := 0; i < len(q.universals); i++ {
			for u := q.universals[i]; u.applied < len(q.terms); u.applied++ {
				isGrowing = true
				v, t := u.variables[0], q.terms[u.applied]
				if fits := q.fits(t, v.Types); fits != gates.False {
					body := u.body
					body.bound = body.bound.with(v, t, t.depth+1)
					q.Require(u.guard.Not(), fits.Not(), q.forAll(u.variables[1:], body))
				}
			}
		}
	}
	return !q.isSatisfiable()
}

// encode returns a literal that can be made true whenever the claim is. The converse need not hold,
// so the literal must never be negated: to deny a formula, encode the claim that it does not hold.
func (q *query) encode(c claim) gates.Lit {
	q.m.Spend(20)
	if q.action == nil && c.when == after {
		return gates.True // The action has no instance, and assumeStep has made that a contradiction.
	}
	part := func(i int) claim { return claim{c.Parts[i], c.bound, c.when, c.holds != c.Negates(i)} }
	switch c.Connective {
	case model.Atomic:
		return q.atomic(c.Atom.Predicate, q.resolve(c.Atom.Terms, c.bound), c)
	case model.And, model.Or, model.Not, model.Imply:
		parts := make([]gates.Lit, len(c.Parts))
		for i := range parts {
			parts[i] = q.encode(part(i))
		}
		return q.join((c.Connective == model.And) == c.holds, parts...)
	case model.Exists, model.Forall:
		if tested, isTest := typeTest(c.Formula); isTest {
			return gates.Signed(q.fits(q.resolve(tested, c.bound)[0], c.Variables[0].Types), c.holds)
		}
		if (c.Connective == model.Forall) == c.holds {
			return q.forAll(c.Variables, part(0))
		}
		return q.forSome(c.Variables, part(0))
	case model.Compare, model.Timed:
	}
	panic(c.Connective.Unhandled())
}

// typeTest recognises (exists (?x - TYPE) (= ?x TERM)), which says that the term is of the type.
func typeTest(f *model.Formula) (tested []model.Term, isTest bool) {
	body := f.Parts[0]
	if f.Connective != model.Exists || len(f.Variables) != 1 || body.Connective != model.Atomic || body.Atom.Predicate != nil {
		return nil, false
	}
	terms := body.Atom.Terms
	return terms[1:], terms[0].Variable == f.Variables[0] && terms[1] != terms[0]
}

func (q *query) join(needsAll bool, parts ...gates.Lit) gates.Lit {
	if needsAll {
		return q.And(parts...)
	}
	return q.Or(parts...)
}

// forAll returns the guard of a new universal, which isContradictory later applies to the terms.
func (q *query) forAll(variables []*model.Variable, body claim) gates.Lit {
	if len(variables) == 0 {
		return q.encode(body)
	}
	u := &universal{guard: q.NewVar(), variables: variables, body: body}
	q.universals = append(q.universals, u)
	return u.guard
}

// forSome encodes the body for new witnesses. If it may make no more, it claims nothing.
func (q *query) forSome(variables []*model.Variable, body claim) gates.Lit {
	const maxTerms = 100
	if depth := body.bound.level(); depth > q.maxDepth || depth > 0 && len(q.terms) > maxTerms {
		q.lacksWitness = true
		return gates.True
	}
	var exists bool
	if body.bound, exists = q.witnesses(variables, body.bound); !exists {
		return gates.False
	}
	return q.encode(body)
}

func (q *query) resolve(terms []model.Term, bound *binding) []*term {
	resolved := make([]*term, len(terms))
	for i, t := range terms {
		if t.Object != nil {
			resolved[i] = q.object(t.Object)
			continue
		}
		b := bound
		for b.variable != t.Variable {
			b = b.outer
		}
		resolved[i] = b.term
	}
	return resolved
}
