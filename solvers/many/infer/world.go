package infer

import (
	"math"
	"slices"
)

// element is an object of a world. The named objects come first, and have their own numbers.
type element = uint8

// tuple holds an atom's arguments.
type tuple [maxArity]element

// state has a byte for each atom of a world: 1 if it holds.
type state []byte

// world is a finite set of elements, with a number for each atom that is not defined or that lemmas may mention.
type world struct {
	*program
	elements []sorts
	extents  map[sorts][]element
	tables   []table
	atoms    int
}

// table numbers a predicate's atoms: first plus, for each place, the offset of its element.
type table struct {
	first, end int
	offsets    [][]int
}

// maxAtoms caps the size of a state.
const maxAtoms = 1 << 17

// newElements returns a world without atoms, of the named objects and further elements of the given sorts.
func (p *program) newElements(others []sorts) *world {
	p.require(len(p.named)+len(others) <= maxElements, "the number of objects")
	w := &world{program: p, extents: map[sorts][]element{}}
	for _, o := range p.named {
		w.elements = append(w.elements, p.sortOf[o])
	}
	w.elements = append(w.elements, others...)
	return w
}

// newWorld is newElements with atoms. It returns nil if there would be too many.
func (p *program) newWorld(others []sorts) *world {
	if len(p.named)+len(others) > maxElements {
		return nil
	}
	w := p.newElements(others)
	w.tables = make([]table, len(p.predicates))
	for i, q := range p.predicates {
		if q.definition != nil && !q.isShown || q.fixed != nil {
			continue
		}
		t, size := table{first: w.atoms}, 1
		for _, set := range q.arguments {
			offsets := slices.Repeat([]int{math.MinInt32}, len(w.elements))
			for rank, e := range w.extent(set) {
				offsets[e] = rank * size
			}
			t.offsets, size = append(t.offsets, offsets), size*len(w.extent(set))
			if w.atoms+size > maxAtoms {
				return nil
			}
		}
		w.atoms += size
		t.end = w.atoms
		w.tables[i] = t
		p.m.Spend(50 + len(w.elements))
	}
	return w
}

func (w *world) extent(set sorts) []element {
	extent, isKnown := w.extents[set]
	if !isKnown {
		for e, sort := range w.elements {
			if sort&set != 0 {
				extent = append(extent, element(e))
			}
		}
		w.extents[set] = extent
	}
	return extent
}

func valueOf(t term, values []element) element {
	if t < 0 {
		return element(^t)
	}
	return values[t]
}

func tupleOf(terms []term, values []element) (arguments tuple) {
	for i, t := range terms {
		arguments[i] = valueOf(t, values)
	}
	return arguments
}

// atom returns an atom's number, which is negative if an element cannot occur at its place.
func (w *world) atom(q *predicate, terms []term, values []element) int {
	t := &w.tables[q.index]
	number := t.first
	for i, offsets := range t.offsets {
		number += offsets[valueOf(terms[i], values)]
	}
	return number
}

// inOrder makes atom read its arguments straight from the values.
var inOrder = []term{0, 1, 2, 3, 4, 5, 6, 7}

// eachTuple calls visit with every choice of elements for values[from:], which are of the given sorts.
func (w *world) eachTuple(sets []sorts, values []element, from int, visit func()) {
	if len(sets) == 0 {
		w.m.Spend(10)
		visit()
		return
	}
	for _, values[from] = range w.extent(sets[0]) {
		w.eachTuple(sets[1:], values, from+1, visit)
	}
}

// newState asks holds for the value of each atom that is neither defined nor fixed.
func (w *world) newState(holds func(q *predicate, arguments tuple) bool) state {
	s := make(state, w.atoms)
	for _, q := range w.predicates {
		if q.definition == nil && q.fixed == nil {
			w.fill(s, q, holds)
		}
	}
	w.derive(s)
	return s
}

func (w *world) fill(s state, q *predicate, holds func(q *predicate, arguments tuple) bool) {
	var arguments tuple
	w.eachTuple(q.arguments, arguments[:], 0, func() {
		atom := w.atom(q, inOrder, arguments[:])
		s[atom] = 0
		if holds(q, arguments) {
			s[atom] = 1
		}
	})
}

// derive sets the defined atoms that lemmas may mention.
func (w *world) derive(s state) {
	for _, q := range w.predicates {
		if q.definition != nil && q.isShown {
			w.fill(s, q, func(q *predicate, arguments tuple) bool { return w.isTrue(s, q, arguments) })
		}
	}
}
