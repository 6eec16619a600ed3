// Package bitset is a set of small numbers, with one bit for each.
package bitset

import (
	"iter"
	"math/bits"
)

// Set has a fixed size. It is a plain slice, so that many can be cut from one
// block of memory and an inner loop can work on whole words.
type Set []uint64

// Words returns the length of a set for the numbers below size.
func Words(size int) int { return (size + 63) / 64 }

// New returns an empty set for the numbers below size.
func New(size int) Set { return make(Set, Words(size)) }

// Has reports whether v is in s.
func (s Set) Has(v int32) bool { return s[v>>6]>>(v&63)&1 != 0 }

// Add puts v in s.
func (s Set) Add(v int32) { s[v>>6] |= 1 << (v & 63) }

// Remove takes v out of s.
func (s Set) Remove(v int32) { s[v>>6] &^= 1 << (v & 63) }

// Flip puts v in s or takes it out.
func (s Set) Flip(v int32) { s[v>>6] ^= 1 << (v & 63) }

// RemoveRange takes the numbers from first up to end out of s.
func (s Set) RemoveRange(first, end int32) {
	for first < end {
		count := min(end-first, 64-first&63)
		s[first>>6] &^= (1<<count - 1) << (first & 63)
		first += count
	}
}

// Union adds all of other.
func (s Set) Union(other Set) {
	for i, word := range other[:len(s)] {
		s[i] |= word
	}
}

// Absorb is Union, and reports whether s grew.
func (s Set) Absorb(other Set) (grew bool) {
	fresh := uint64(0)
	for i, word := range other[:len(s)] {
		fresh |= word &^ s[i]
		s[i] |= word
	}
	return fresh != 0
}

// Intersect keeps only what is also in other.
func (s Set) Intersect(other Set) {
	for i, word := range other[:len(s)] {
		s[i] &= word
	}
}

// Subtract takes out all of other.
func (s Set) Subtract(other Set) {
	for i, word := range other[:len(s)] {
		s[i] &^= word
	}
}

// Count returns the number of members.
func (s Set) Count() (count int) {
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// CountWithout returns the number of members that are not in other.
func (s Set) CountWithout(other Set) (count int) {
	for i, word := range other[:len(s)] {
		count += bits.OnesCount64(s[i] &^ word)
	}
	return count
}

// Meets reports whether some member is also in other.
func (s Set) Meets(other Set) bool {
	for i, word := range other[:len(s)] {
		if s[i]&word != 0 {
			return true
		}
	}
	return false
}

// IsEmpty reports whether s has no member.
func (s Set) IsEmpty() bool {
	for _, word := range s {
		if word != 0 {
			return false
		}
	}
	return true
}

// Includes reports whether all of other is in s.
func (s Set) Includes(other Set) bool {
	for i, word := range other[:len(s)] {
		if word&^s[i] != 0 {
			return false
		}
	}
	return true
}

// Hash is equal for equal sets, and seldom for others.
func (s Set) Hash() (hash uint64) {
	for _, word := range s {
		high, low := bits.Mul64(hash^word^0x243f6a8885a308d3, 0x9e3779b97f4a7c15)
		hash = high ^ low
	}
	return hash
}

// All yields the members in order.
func (s Set) All() iter.Seq[int32] { return s.Between(0, int32(64*len(s))) }

// HasAll reports whether every one of values is in s.
func (s Set) HasAll(values []int32) bool {
	for _, v := range values {
		if !s.Has(v) {
			return false
		}
	}
	return true
}

// Between yields the members from first up to end, in order.
func (s Set) Between(first, end int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for v := first; v < end; v++ {
			rest := s[v>>6] >> (v & 63)
			if rest == 0 {
				v |= 63
			} else if v += int32(bits.TrailingZeros64(rest)); v >= end || !yield(v) {
				return
			}
		}
	}
}
