package statespace

import (
	"math/bits"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Set numbers states from 0 in the order of their insertion.
type Set struct {
	words     int
	chunkBits uint8
	chunks    [][]uint64
	length    int32
	slots     budget.Slots
}

// NewSet returns an empty set for states of the given number of words.
func NewSet(words int) *Set {
	return &Set{words: words, chunkBits: uint8(max(16-bits.Len(uint(words)), 4)), slots: make([]uint64, 32)}
}

// Len returns the number of states.
func (set *Set) Len() int32 { return set.length }

// At returns a state, which the caller must not change.
func (set *Set) At(id int32) State {
	start := int(id&(1<<set.chunkBits-1)) * set.words
	return set.chunks[id>>set.chunkBits][start : start+set.words]
}

func hash(s State) uint64 {
	h := uint64(0x243f6a8885a308d3)
	for _, word := range s {
		high, low := bits.Mul64(h^word, 0x9e3779b97f4a7c15)
		h = high ^ low
	}
	return h * 0xd6e8feb86659fd93 >> 32
}

// probe returns the id of s, or -1 and the free slot where it belongs.
func (set *Set) probe(m *budget.Meter, s State, h uint64) (id int32, slot uint64) {
	mask := uint64(len(set.slots) - 1)
	// Large tables miss the cache.
	m.Spend(6 + len(s) + min(len(set.slots)>>14, 24))
	for slot = h & mask; set.slots[slot] != 0; slot = (slot + 1) & mask {
		if entry := set.slots[slot]; entry>>32 == h && slices.Equal(set.At(int32(entry)-1), s) {
			return int32(entry) - 1, slot
		}
	}
	return -1, slot
}

// Find returns the id of s, or -1.
func (set *Set) Find(m *budget.Meter, s State) int32 {
	id, _ := set.probe(m, s, hash(s))
	return id
}

// Insert returns the id of s, and whether it was new.
func (set *Set) Insert(m *budget.Meter, s State) (id int32, isNew bool) {
	h := hash(s)
	id, slot := set.probe(m, s, h)
	if id >= 0 {
		return id, false
	}
	id = set.length
	if chunk := int(id >> set.chunkBits); chunk == len(set.chunks) || chunk == 0 && int(id)*set.words == len(set.chunks[0]) {
		set.chunks = budget.Extend(m, set.chunks, set.words, 1<<set.chunkBits)
	}
	copy(set.At(id), s)
	set.length++
	set.slots[slot] = h<<32 | uint64(set.length)
	if int(set.length) > len(set.slots)/4*3 {
		set.slots = set.slots.Doubled(m)
	}
	return id, true
}
