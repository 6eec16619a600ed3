package finite

import (
	"iter"
	"math/bits"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Set is a set of values, or of other small numbers.
type Set []uint64

// NewSet returns an empty set for numbers below size.
func NewSet(size int) Set { return make(Set, (size+63)/64) }

// Has reports whether v is in s.
func (s Set) Has(v Value) bool { return s[v>>6]>>(v&63)&1 != 0 }

// Add puts v in s.
func (s Set) Add(v Value) { s[v>>6] |= 1 << (v & 63) }

// Remove takes v out of s.
func (s Set) Remove(v Value) { s[v>>6] &^= 1 << (v & 63) }

// RemoveRange takes the numbers from first up to end out of s.
func (s Set) RemoveRange(first, end Value) {
	for first < end {
		count := min(end-first, 64-first&63)
		s[first>>6] &^= (1<<count - 1) << (first & 63)
		first += count
	}
}

// Intersect keeps only what is also in other.
func (s Set) Intersect(other Set) {
	for i, word := range other[:len(s)] {
		s[i] &= word
	}
}

// HasAll reports whether every one of values is in s.
func (s Set) HasAll(values []Value) bool {
	for _, v := range values {
		if !s.Has(v) {
			return false
		}
	}
	return true
}

// Between yields the members from first up to end, in order.
func (s Set) Between(first, end Value) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for v := first; v < end; v++ {
			rest := s[v>>6] >> (v & 63)
			if rest == 0 {
				v |= 63
			} else if v += Value(bits.TrailingZeros64(rest)); v >= end || !yield(v) {
				return
			}
		}
	}
}

// Relation is a square matrix of bits.
type Relation struct {
	words int
	bits  []uint64
}

// NewRelation returns an empty relation on the numbers below size.
func NewRelation(m *budget.Meter, size int) Relation {
	words := (size + 63) / 64
	return Relation{words, budget.Make[uint64](m, size*words)}
}

// Row returns the numbers related to v. Changing it changes the relation.
func (r *Relation) Row(v Value) Set { return r.bits[int(v)*r.words:][:r.words:r.words] }
