package datalog

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// A set of more than cachedRows outgrows the processor's cache, and each insertion then costs missTicks more.
const cachedRows, missTicks = 1 << 15, 96

// Set holds tuples of one length, numbered in the order of insertion.
type Set struct {
	meter      *budget.Meter
	arity, len int
	data       []int32
	// slots is an open-addressing hash table of row numbers plus one.
	slots   []int32
	indexes []*index
}

// NewSet returns an empty set whose memory the meter counts.
func NewSet(meter *budget.Meter, arity int) *Set { return &Set{meter: meter, arity: arity} }

// Len counts the tuples.
func (s *Set) Len() int { return s.len }

// Row returns the i-th tuple, which must not be changed.
func (s *Set) Row(i int) []int32 { return s.data[i*s.arity : (i+1)*s.arity : (i+1)*s.arity] }

// Has reports whether a tuple is in the set.
func (s *Set) Has(tuple []int32) bool { return s.find(tuple) >= 0 }

// Add inserts a copy of a tuple, and reports whether it is new.
func (s *Set) Add(tuple []int32) bool {
	_, isNew := s.insert(tuple)
	return isNew
}

func (s *Set) slot(tuple []int32) *int32 {
	hash := uint64(0x9e3779b97f4a7c15)
	for _, object := range tuple {
		hash = (hash ^ uint64(uint32(object))) * 0xff51afd7ed558ccd
		hash ^= hash >> 32
	}
	mask := uint64(len(s.slots) - 1)
	for at := hash & mask; ; at = (at + 1) & mask {
		if slot := &s.slots[at]; *slot == 0 || slices.Equal(s.Row(int(*slot-1)), tuple) {
			return slot
		}
	}
}

// find returns a tuple's row, or -1.
func (s *Set) find(tuple []int32) int {
	if s.len == 0 {
		return -1
	}
	return int(*s.slot(tuple)) - 1
}

func (s *Set) insert(tuple []int32) (row int, isNew bool) {
	if 2*s.len >= len(s.slots) {
		s.slots = make([]int32, max(4, 2*len(s.slots)))
		for i := range s.len {
			*s.slot(s.Row(i)) = int32(i + 1)
		}
	}
	slot := s.slot(tuple)
	if *slot != 0 {
		return int(*slot - 1), false
	}
	s.meter.Spend(stepTicks)
	if s.len > cachedRows {
		s.meter.Spend(missTicks)
	}
	s.meter.Reserve(16 + 6*s.arity)
	s.data = append(s.data, tuple...)
	s.len++
	*slot = int32(s.len)
	for _, x := range s.indexes {
		x.add(s.Row(s.len - 1))
	}
	return s.len - 1, true
}

// index chains the rows of a set that agree in some columns.
type index struct {
	// columns has a bit for each column of the key.
	columns uint64
	keys    *Set
	chains  []chain
	// next holds the following row of each row's chain, or -1.
	next []int32
	key  []int32
}

type chain struct{ first, last, len int32 }

// matching returns the rows that agree with a pattern wherever that is not Free.
func (s *Set) matching(pattern []int32) (*index, chain) {
	columns := uint64(0)
	for i, object := range pattern {
		if object != Free {
			columns |= 1 << i
		}
	}
	x := s.indexOn(columns)
	if key := x.keys.find(x.keyOf(pattern)); key >= 0 {
		return x, x.chains[key]
	}
	return x, chain{first: -1}
}

func (s *Set) indexOn(columns uint64) *index {
	for _, x := range s.indexes {
		if x.columns == columns {
			return x
		}
	}
	x := &index{columns: columns}
	x.keys = NewSet(s.meter, len(x.keyOf(make([]int32, s.arity))))
	for i := range s.len {
		x.add(s.Row(i))
	}
	s.indexes = append(s.indexes, x)
	return x
}

func (x *index) keyOf(tuple []int32) []int32 {
	x.key = x.key[:0]
	for i, object := range tuple {
		if x.columns&(1<<i) != 0 {
			x.key = append(x.key, object)
		}
	}
	return x.key
}

// add takes the set's next row.
func (x *index) add(tuple []int32) {
	x.keys.meter.Spend(stepTicks / 2)
	x.keys.meter.Reserve(8)
	row := int32(len(x.next))
	x.next = append(x.next, -1)
	key, isNew := x.keys.insert(x.keyOf(tuple))
	if isNew {
		x.chains = append(x.chains, chain{row, row, 1})
		return
	}
	c := &x.chains[key]
	x.next[c.last], c.last, c.len = row, row, c.len+1
}
