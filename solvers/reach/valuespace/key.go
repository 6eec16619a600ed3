package valuespace

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Key returns the state in few bytes: a bit for each stored fact, and then the fluents that
// are not at their initial value. Keys are equal only for equal states.
func (c *Cursor) Key(m *budget.Meter) []byte { return c.KeyWithout(m, nil) }

// KeyWithout is Key as if some fluents were at their initial values.
func (c *Cursor) KeyWithout(m *budget.Meter, fluents bitset.Set) []byte {
	key := c.key[:0]
	for _, word := range c.bits {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	key = key[:c.space.factBytes()]
	last := 0
	for i, word := range c.Moved {
		if fluents != nil {
			word &^= fluents[i]
		}
		for ; word != 0; word &= word - 1 {
			x := 64*i + bits.TrailingZeros64(word)
			key, last = c.Values[x].AppendKey(binary.AppendUvarint(key, uint64(x-last))), x
		}
	}
	m.Spend(4 + len(key) + len(c.Moved)/2)
	c.key = key
	return key
}

func (sp *Space) factBytes() int { return (len(sp.stored) + 7) / 8 }

// Load moves the cursor to the state of a key.
func (c *Cursor) Load(m *budget.Meter, key []byte) {
	c.forget()
	sp := c.space
	c.work += len(key) + len(c.Moved)
	for i, wanted := range key[:sp.factBytes()] {
		for differing := wanted ^ byte(c.bits[i/8]>>(8*(i%8))); differing != 0; differing &= differing - 1 {
			c.flip(sp.stored[8*i+bits.TrailingZeros8(differing)])
		}
	}
	copy(c.loaded, c.Moved)
	for x, rest := int32(0), key[sp.factBytes():]; len(rest) > 0; {
		gap, length := binary.Uvarint(rest)
		var v number.Value
		x += int32(gap)
		v, rest = number.ReadKey(rest[length:])
		c.work += cost(v)
		if c.loaded.Remove(x); !v.Equal(c.Values[x]) {
			c.setValue(x, v)
		}
	}
	for x := range c.loaded.All() {
		c.setValue(x, sp.initial.Values[x])
	}
	c.recompute()
	c.forget()
	c.finish(m)
}

// Set numbers keys from 0 in the order of their insertion. The zero value is empty.
type Set struct {
	keys budget.List[[]byte]
	// slab is the block from which keys are cut.
	slab []byte
	// slots is an open-addressing table. A used slot has 32 bits of the hash, then the id plus 1.
	slots []uint64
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
		set.grow(m)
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

func (set *Set) grow(m *budget.Meter) {
	slots := budget.Make[uint64](m, max(32, 2*len(set.slots)))
	mask := uint64(len(slots) - 1)
	m.Spend(3 * len(set.slots))
	for _, entry := range set.slots {
		if entry != 0 {
			slot := entry >> 32 & mask
			for slots[slot] != 0 {
				slot = (slot + 1) & mask
			}
			slots[slot] = entry
		}
	}
	m.Release(8 * len(set.slots))
	set.slots = slots
}
