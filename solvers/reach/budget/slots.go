package budget

// Slots is an open-addressing hash table with linear probing, whose length is a power of two.
// A used slot has 32 bits of its key's hash, then the key's id plus 1. Its owner stores and compares the keys.
type Slots []uint64

// Doubled returns a table of twice the length, or a first small one, with the same entries.
func (s Slots) Doubled(m *Meter) Slots {
	larger := Make[uint64](m, max(32, 2*len(s)))
	mask := uint64(len(larger) - 1)
	for _, entry := range s {
		if entry == 0 {
			continue
		}
		m.Spend(4)
		slot := entry >> 32 & mask
		for larger[slot] != 0 {
			slot = (slot + 1) & mask
		}
		larger[slot] = entry
	}
	m.Release(8 * len(s))
	return larger
}
