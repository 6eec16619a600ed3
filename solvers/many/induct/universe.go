package induct

import (
	"encoding/binary"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many/gates"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// term stands for one object of the problem with some number of copies. Two terms may be the same object.
type term struct {
	index, depth int
	// originals says for some of the declared objects whether the term is it or a copy of it. Exactly one holds.
	originals map[*model.Object]gates.Lit
	// same says whether it equals each earlier term.
	same []gates.Lit
	fits map[*model.Type]gates.Lit
}

func (t *term) like(o *model.Object) gates.Lit {
	if is, may := t.originals[o]; may {
		return is
	}
	return gates.False
}

// fact is an atom in the state before the action.
type fact struct {
	predicate *model.Predicate
	terms     []*term
	holds     gates.Lit
}

// universe holds the terms, and knows what types, equality and the initial state mean.
type universe struct {
	*gates.Circuit
	meter   *budget.Meter
	given   *system.Population
	terms   []*term
	objects map[*model.Object]*term
	facts   []fact
	byName  map[factName]gates.Lit
}

type factName struct {
	predicate *model.Predicate
	terms     string
}

func newUniverse(c *gates.Circuit, m *budget.Meter, given *system.Population) *universe {
	return &universe{Circuit: c, meter: m, given: given, objects: map[*model.Object]*term{}, byName: map[factName]gates.Lit{}}
}

// object returns the term for an object as the problem declares it.
func (u *universe) object(o *model.Object) *term {
	if u.objects[o] == nil {
		u.objects[o] = u.newTerm([]*model.Object{o}, 0)
	}
	return u.objects[o]
}

// unknown returns a term for any object of some types, or nil if there is none.
func (u *universe) unknown(types model.TypeSet, depth int) *term {
	originals := slices.DeleteFunc(slices.Clone(u.given.Objects), func(o *model.Object) bool { return !types.Holds(o) })
	if len(originals) == 0 {
		return nil
	}
	return u.newTerm(originals, depth)
}

func (u *universe) newTerm(originals []*model.Object, depth int) *term {
	t := &term{index: len(u.terms), depth: depth, originals: map[*model.Object]gates.Lit{}, fits: map[*model.Type]gates.Lit{}}
	for i, chosen := range u.Choice(len(originals)) {
		t.originals[originals[i]] = chosen
	}
	for _, other := range u.terms {
		u.meter.Spend(20 * len(originals))
		same := gates.False
		if slices.ContainsFunc(originals, func(o *model.Object) bool { return other.like(o) != gates.False }) {
			// Equal terms have the same original. If that has no copies, the converse holds too.
			same = u.NewVar()
			for _, o := range originals {
				mine, its := t.like(o), other.like(o)
				u.Require(same.Not(), mine.Not(), its)
				if !slices.Contains(u.given.Many, o) {
					u.Require(mine.Not(), its.Not(), same)
				}
			}
		}
		t.same = append(t.same, same)
	}
	t.same = append(t.same, gates.True)
	u.terms = append(u.terms, t)
	return t
}

func (u *universe) equal(a, b *term) gates.Lit {
	if a.index < b.index {
		return b.same[a.index]
	}
	return a.same[b.index]
}

// fits says whether a term is of one of some types.
func (u *universe) fits(t *term, types model.TypeSet) gates.Lit {
	fits := gates.False
	for _, each := range types {
		if _, isKnown := t.fits[each]; !isKnown {
			var inside, outside []gates.Lit
			for _, o := range u.given.Objects {
				if (model.TypeSet{each}).Holds(o) {
					inside = append(inside, t.like(o))
				} else {
					outside = append(outside, t.like(o))
				}
			}
			t.fits[each] = gates.True
			if u.Or(outside...) != gates.False {
				t.fits[each] = u.Or(inside...)
			}
		}
		fits = u.Or(fits, t.fits[each])
	}
	return fits
}

// initialFact says whether an atom is a copy of an initial fact. Where that fact repeats an object, the atom must repeat one copy.
func (u *universe) initialFact(p *model.Predicate, terms []*term) gates.Lit {
	var ways []gates.Lit
	u.meter.Spend(len(u.given.Init))
	for _, given := range u.given.Init {
		if given.Predicate != p {
			continue
		}
		var needs []gates.Lit
		for i, original := range given.Terms {
			needs = append(needs, terms[i].like(original.Object), u.equal(terms[i], terms[slices.Index(given.Terms, original)]))
		}
		ways = append(ways, u.And(needs...))
	}
	return u.Or(ways...)
}

func (u *universe) fact(p *model.Predicate, terms []*term) gates.Lit {
	name := factName{p, nameOf(terms, func(t *term) int { return t.index })}
	holds, isKnown := u.byName[name]
	if !isKnown {
		holds = u.NewVar()
		u.byName[name], u.facts = holds, append(u.facts, fact{p, terms, holds})
	}
	return holds
}

func nameOf(terms []*term, number func(*term) int) string {
	var room [16]byte
	name := room[:0]
	for _, t := range terms {
		name = binary.AppendUvarint(name, uint64(number(t)))
	}
	return string(name)
}

// isSatisfiable solves, and adds the laws of equality as solutions break them.
func (u *universe) isSatisfiable() bool {
	for u.Solve() {
		if u.keepsTransitivity() && u.keepsCongruence() {
			return true
		}
	}
	return false
}

func (u *universe) keepsTransitivity() bool {
	isKept := true
	for _, middle := range u.terms {
		equals := slices.DeleteFunc(slices.Clone(u.terms), func(t *term) bool { return !u.Value(u.equal(middle, t)) })
		u.meter.Spend(2 * (len(u.terms) + len(equals)*len(equals)))
		for i, a := range equals {
			for _, b := range equals[:i] {
				if !u.Value(u.equal(a, b)) {
					u.Require(u.equal(a, middle).Not(), u.equal(middle, b).Not(), u.equal(a, b))
					isKept = false
				}
			}
		}
	}
	return isKept
}

// keepsCongruence sees to it that facts about equal terms are equally true.
func (u *universe) keepsCongruence() bool {
	firstEqual := make([]int, len(u.terms))
	for i, t := range u.terms {
		firstEqual[i] = slices.IndexFunc(t.same, u.Value)
	}
	isKept, firsts := true, map[factName]fact{}
	for _, f := range u.facts {
		u.meter.Spend(30)
		name := factName{f.predicate, nameOf(f.terms, func(t *term) int { return firstEqual[t.index] })}
		first, isKnown := firsts[name]
		if !isKnown {
			firsts[name] = f
		} else if u.Value(first.holds) != u.Value(f.holds) {
			var differ []gates.Lit
			for i := range f.terms {
				differ = append(differ, u.equal(f.terms[i], first.terms[i]).Not())
			}
			u.Require(append(differ, f.holds.Not(), first.holds)...)
			u.Require(append(differ, f.holds, first.holds.Not())...)
			isKept = false
		}
	}
	return isKept
}
