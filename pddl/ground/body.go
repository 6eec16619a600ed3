package ground

import (
	"maps"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// term is a variable or an object in one integer: slot n is n, and object n is ^n, which is negative.
type term int32

func (g *grounder) value(t term) int32 {
	if t < 0 {
		return int32(^t)
	}
	return g.env[t]
}

// values returns the objects that terms stand for, in a buffer that the next call reuses.
func (g *grounder) values(terms []term) []int32 {
	g.tuple = g.tuple[:0]
	for _, t := range terms {
		g.tuple = append(g.tuple, g.value(t))
	}
	return g.tuple
}

// pattern is an atom with variables. Without a relation it is a comparison of static
// values, with the terms of all its fluents in a row, or else an equality.
type pattern struct {
	relation   *relation
	comparison *model.Comparison
	terms      []term
	negated    bool
}

// body is the right side of a rule: a conjunction that holds wherever the condition
// that it was made from does, and perhaps more often.
type body struct {
	atoms []pattern
	// filters are equalities, inequalities, negated static atoms and static comparisons.
	filters []pattern
	// extents holds the objects that each slot ranges over.
	extents []*extent
	// renamed gives quantified variables slots of their own, since
	// sibling quantifiers share theirs in the model.
	renamed map[*model.Variable]term
	// undecided holds the disjunctions and existentials that were left out.
	undecided []signed
}

// signed is a formula or its negation.
type signed struct {
	*model.Formula
	negated bool
}

func (f signed) part(i int) signed { return signed{f.Parts[i], f.negated != f.Negates(i)} }

// isConjunctive reports whether all the parts, or instances, of f must hold.
func (f signed) isConjunctive() bool {
	switch f.Connective {
	case model.And, model.Forall:
		return !f.negated
	case model.Or, model.Imply, model.Exists:
		return f.negated
	case model.Not, model.Atomic, model.Compare:
		return true
	case model.Timed:
	}
	panic(f.Connective.Unhandled())
}

func (f signed) isQuantifier() bool {
	switch f.Connective {
	case model.Exists, model.Forall:
		return true
	case model.And, model.Or, model.Not, model.Imply, model.Atomic, model.Compare:
		return false
	case model.Timed:
	}
	panic(f.Connective.Unhandled())
}

// isStaticFilter reports whether f reads only static atoms and equalities, and requires one of them somewhere.
func (f signed) isStaticFilter() bool {
	static, requires := true, false
	f.Literals(func(atomic *model.Formula, negated bool) {
		static = static && (atomic.Atom.Predicate == nil || atomic.Atom.Predicate.Static())
		requires = requires || negated == f.negated
	})
	return static && requires
}

func (g *grounder) newBody(slots int, variables []*model.Variable) *body {
	b := &body{extents: make([]*extent, slots)}
	for _, v := range variables {
		b.extents[v.Slot] = g.extentOf(v.Types)
	}
	g.reserve(slots)
	return b
}

func (b *body) clone() *body {
	return &body{slices.Clip(b.atoms), slices.Clip(b.filters), slices.Clone(b.extents), maps.Clone(b.renamed), slices.Clone(b.undecided)}
}

func (b *body) terms(atom model.Atom) []term {
	terms := make([]term, len(atom.Terms))
	for i, t := range atom.Terms {
		if t.Object != nil {
			terms[i] = ^term(t.Object.Index)
		} else if slot, ok := b.renamed[t.Variable]; ok {
			terms[i] = slot
		} else {
			terms[i] = term(t.Variable.Slot)
		}
	}
	return terms
}

// require adds the literals that f implies outright.
func (g *grounder) require(b *body, f signed) {
	g.tick()
	switch p := f.Atom.Predicate; {
	case !f.isConjunctive():
		b.undecided = append(b.undecided, f)
	case f.isQuantifier():
	case f.Connective == model.Compare:
		b.requireComparison(f)
	case f.Connective != model.Atomic:
		for i := range f.Parts {
			g.require(b, f.part(i))
		}
	case p == nil:
		b.filters = append(b.filters, pattern{terms: b.terms(f.Atom), negated: f.negated})
	case !f.negated:
		b.atoms = append(b.atoms, pattern{relation: g.predicates[p.Index], terms: b.terms(f.Atom)})
	case g.isFolded(p):
		b.filters = append(b.filters, pattern{relation: g.predicates[p.Index], terms: b.terms(f.Atom), negated: true})
	}
}

// isFolded reports whether a predicate's atoms are decided here and are no facts of the task.
func (g *grounder) isFolded(p *model.Predicate) bool { return !g.open && p.Static() }

// maxAlternatives bounds the rules that one condition is split into.
const maxAlternatives = 64

// alternatives splits b into several bodies, one of which holds wherever its condition
// does: (or (p ?x) (q ?x)) gives one with (p ?x) and one with (q ?x).
//
// Leaving a disjunction or an existential out is always sound, so it is taken apart only
// where that saves work: if it restricts a variable that would otherwise range over its
// whole type, or if it relates variables through static atoms.
func (g *grounder) alternatives(b *body) []*body {
	var done []*body
	for queue := []*body{b}; len(queue) > 0; {
		b, queue = queue[0], queue[1:]
		bindsMore := b.bindsMore()
		at := slices.IndexFunc(b.undecided, func(f signed) bool { return bindsMore(f) || f.isStaticFilter() })
		if at < 0 {
			done = append(done, b)
			continue
		}
		f := b.undecided[at]
		b.undecided = slices.Delete(b.undecided, at, at+1)
		switch {
		case f.isQuantifier():
			g.rename(b, f.Variables)
			g.require(b, f.part(0))
			queue = append(queue, b)
		case len(done)+len(queue)+len(f.Parts) > maxAlternatives:
			queue = append(queue, b)
		default:
			for i := range f.Parts {
				option := b.clone()
				g.require(option, f.part(i))
				queue = append(queue, option)
			}
		}
	}
	return done
}

// rename adds variables to b in new slots.
func (g *grounder) rename(b *body, variables []*model.Variable) {
	if b.renamed == nil {
		b.renamed = map[*model.Variable]term{}
	}
	for _, v := range variables {
		b.renamed[v] = term(len(b.extents))
		b.extents = append(b.extents, g.extentOf(v.Types))
	}
}

// bindsMore returns a test of whether a formula may bind a variable of b that its atoms leave free.
func (b *body) bindsMore() func(signed) bool {
	free := make([]bool, len(b.extents))
	for slot, e := range b.extents {
		free[slot] = e != nil
	}
	for _, atom := range b.atoms {
		for _, t := range atom.terms {
			if t >= 0 {
				free[t] = false
			}
		}
	}
	return func(f signed) (binds bool) {
		f.Literals(func(atomic *model.Formula, negated bool) {
			binds = binds || negated == f.negated && slices.ContainsFunc(b.terms(atomic.Atom), func(t term) bool { return t >= 0 && free[t] })
		})
		return binds
	}
}
