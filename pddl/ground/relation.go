package ground

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// table is a set of tuples of objects, numbered in the order of insertion.
type table struct {
	arity, rows int
	data        []int32
	// slots is an open-addressing hash table of row numbers plus one.
	slots []int32
}

func hash(tuple []int32) uint64 {
	h := uint64(0x9e3779b97f4a7c15)
	for _, object := range tuple {
		h = (h ^ uint64(object)) * 0xff51afd7ed558ccd
		h ^= h >> 32
	}
	return h
}

func (t *table) row(i int) []int32 { return t.data[i*t.arity : (i+1)*t.arity : (i+1)*t.arity] }

// slot returns where tuple is, or would go.
func (t *table) slot(tuple []int32) *int32 {
	mask := uint64(len(t.slots) - 1)
	for at := hash(tuple) & mask; ; at = (at + 1) & mask {
		if s := &t.slots[at]; *s == 0 || slices.Equal(t.row(int(*s-1)), tuple) {
			return s
		}
	}
}

// find returns a tuple's row, or -1.
func (t *table) find(tuple []int32) int {
	if t.rows == 0 {
		return -1
	}
	return int(*t.slot(tuple)) - 1
}

func (t *table) insert(tuple []int32) (row int, isNew bool) {
	if 2*t.rows >= len(t.slots) {
		t.slots = make([]int32, max(4, 2*len(t.slots)))
		for i := range t.rows {
			*t.slot(t.row(i)) = int32(i + 1)
		}
	}
	s := t.slot(tuple)
	if *s != 0 {
		return int(*s - 1), false
	}
	t.data = append(t.data, tuple...)
	t.rows++
	*s = int32(t.rows)
	return t.rows - 1, true
}

// relation is the reachable atoms of a predicate or instances of a schema.
type relation struct {
	table
	// joined counts the rows that rules have seen; only those are in the indexes.
	joined int
	// initial counts the first rows, which hold in the initial state.
	initial int
	// complete relations gain no rows after the initial state.
	complete bool
	indexes  []*index
	triggers []*trigger
	// awaitingAny holds the rules that cannot fire before there is a row, and
	// awaiting those that wait for each of the tuples in awaited.
	awaitingAny []*rule
	awaited     table
	awaiting    [][]*rule
	firstFact   task.Fact
}

func newRelation(arity int) *relation {
	return &relation{table: table{arity: arity}, awaited: table{arity: arity}}
}

// index chains the rows of a relation that agree in some columns.
type index struct {
	columns []int
	keys    table
	// first and last are rows by key, and next is the following row or -1.
	first, last, next []int32
	key               []int32
}

func (r *relation) indexOn(columns []int) *index {
	for _, x := range r.indexes {
		if slices.Equal(x.columns, columns) {
			return x
		}
	}
	x := &index{columns: columns, keys: table{arity: len(columns)}, key: make([]int32, len(columns))}
	for i := range r.joined {
		x.add(r.row(i))
	}
	r.indexes = append(r.indexes, x)
	return x
}

// add takes the relation's next row.
func (x *index) add(tuple []int32) {
	for i, column := range x.columns {
		x.key[i] = tuple[column]
	}
	row := int32(len(x.next))
	x.next = append(x.next, -1)
	if key, isNew := x.keys.insert(x.key); isNew {
		x.first, x.last = append(x.first, row), append(x.last, row)
	} else {
		x.next[x.last[key]], x.last[key] = row, row
	}
}
