package valuespace

import (
	"bytes"
	"hash/maphash"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Set numbers keys from 0 in the order of their insertion. The zero value is empty.
type Set struct {
	keys budget.List[[]byte]
	// slab is the block from which keys are cut.
	slab  []byte
	slots budget.Slots
}

// seed only decides where keys lie in a table, which no result and no count of work depends on.
var seed = maphash.MakeSeed()

// Len returns the number of keys.
func (set *Set) Len() int32 { return set.keys.Len() }

// At returns a key, which the caller must not change.
func (set *Set) At(id int32) []byte { return *set.keys.At(id) }

// Insert returns the id of a key, and whether it was new.
func (set *Set) Insert(m *budget.Meter, key []byte) (id int32, isNew bool) {
	if int(set.Len()) >= len(set.slots)/4*3 {
		set.slots = set.slots.Doubled(m)
	}
	// Large tables miss the cache.
	m.Spend(12 + len(key)/8 + min(len(set.slots)>>14, 32))
	hash, mask := maphash.Bytes(seed, key)>>32, uint64(len(set.slots)-1)
	slot := hash & mask
	for ; set.slots[slot] != 0; slot = (slot + 1) & mask {
		if entry := set.slots[slot]; entry>>32 == hash && bytes.Equal(set.At(int32(entry)-1), key) {
			return int32(entry) - 1, false
		}
	}
	if len(key) > cap(set.slab)-len(set.slab) {
		set.slab = budget.Make[byte](m, max(len(key), min(2*cap(set.slab)+256, 1<<20)))[:0]
	}
	set.slab = append(set.slab, key...)
	id = set.keys.Push(m, set.slab[len(set.slab)-len(key):])
	set.slots[slot] = hash<<32 | uint64(id+1)
	return id, true
}
