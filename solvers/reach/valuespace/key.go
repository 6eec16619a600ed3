package valuespace

import (
	"encoding/binary"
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
		c.loaded.Remove(x)
		if !v.Equal(c.Values[x]) {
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
