package valuesearch

import (
	"math"
	"math/bits"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

// A feature of a state is the hash of a fact that is not as it was at first, or of a
// fluent with the rough amount by which it has moved. A task has few, even where its states have no end.
type features struct {
	space   *valuespace.Space
	initial task.State
	list    []uint64
}

func newFeatures(sp *valuespace.Space) *features {
	return &features{space: sp, initial: sp.Task.Start().Facts}
}

func mix(a, b uint64) uint64 {
	high, low := bits.Mul64(a^0x243f6a8885a308d3, b^0x9e3779b97f4a7c15)
	return high ^ low
}

// of returns the features of the cursor's state, in a slice that the next call reuses.
func (fs *features) of(m *budget.Meter, c *valuespace.Cursor) []uint64 {
	fs.list = fs.list[:0]
	for f, holds := range c.Facts {
		if holds != fs.initial[f] {
			fs.list = append(fs.list, mix(uint64(f), 0))
		}
	}
	for x := range c.Moved.All() {
		fs.list = append(fs.list, fs.ofFluent(c, task.Fluent(x)))
	}
	m.Spend(len(c.Facts)/4 + 4*len(fs.list))
	return fs.list
}

func (fs *features) ofFluent(c *valuespace.Cursor, x task.Fluent) uint64 {
	moved := c.Values[x].Float()
	if initial := fs.space.Task.Numbers.Init[x]; initial.IsDefined() {
		moved -= initial.Float()
	}
	if math.IsNaN(moved) {
		moved = 0
	}
	// The sign, the exponent and two more bits tell apart the whole numbers up to 8, and beyond them four in each doubling.
	return mix(uint64(x), 1+math.Float64bits(moved)>>50)
}

// records holds, for each feature, the lowest estimate of a state that had it.
type records struct {
	*features
	lowest map[uint64]float32
}

func newRecords(sp *valuespace.Space) *records {
	return &records{newFeatures(sp), map[uint64]float32{}}
}

// beats notes the cursor's state, and reports whether it sets a record.
func (r *records) beats(m *budget.Meter, c *valuespace.Cursor, estimate float32) (beats bool) {
	for _, feature := range r.of(m, c) {
		m.Spend(5)
		lowest, known := r.lowest[feature]
		if !known {
			m.Reserve(40)
		}
		if !known || estimate < lowest {
			r.lowest[feature], beats = estimate, true
		}
	}
	return beats
}

// pairs remembers pairs of features by their hash. It may take a new pair for an old one.
type pairs struct {
	seen  bitset.Set
	count int
}

// add reports whether a hash is new. A table that fills up gives way to an empty, larger one.
func (p *pairs) add(m *budget.Meter, hash uint64) bool {
	const largest = 1 << 21
	if p.count >= 8*len(p.seen) {
		m.Release(8 * len(p.seen))
		p.seen, p.count = budget.Make[uint64](m, min(max(1<<10, 8*len(p.seen)), largest)), 0
	}
	bit := int32(hash & uint64(64*len(p.seen)-1))
	if p.seen.Has(bit) {
		return false
	}
	p.seen.Add(bit)
	p.count++
	return true
}
