package budget

import "math"

// Heap hands out items by their key, the least first. It is for keys that are too
// large or too many for a Queue. The zero value is empty.
type Heap[T any] struct{ entries []entry[T] }

type entry[T any] struct {
	key  uint64
	item T
}

// FloatKey returns 31 bits that order floats which are not negative.
func FloatKey(f float32) uint64 { return uint64(math.Float32bits(f)) }

// Len returns the number of items.
func (h *Heap[T]) Len() int { return len(h.entries) }

// Clear empties the heap and keeps its memory.
func (h *Heap[T]) Clear() { h.entries = h.entries[:0] }

// Push adds an item.
func (h *Heap[T]) Push(m *Meter, key uint64, item T) {
	m.Spend(5)
	at := len(h.entries)
	if at == cap(h.entries) {
		larger := Make[entry[T]](m, 2*at+16)
		m.Release(copy(larger, h.entries) * sizeOf[entry[T]]())
		h.entries = larger
	}
	h.entries = h.entries[:at+1]
	for ; at > 0 && h.entries[(at-1)/2].key > key; at = (at - 1) / 2 {
		h.entries[at] = h.entries[(at-1)/2]
	}
	h.entries[at] = entry[T]{key, item}
}

// Pop removes the first item of a heap that is not empty.
func (h *Heap[T]) Pop(m *Meter) (item T, key uint64) {
	first, size := h.entries[0], len(h.entries)-1
	last, at, work := h.entries[size], 0, 3
	for child := 1; child < size; child, work = 2*at+1, work+2 {
		if child+1 < size && h.entries[child+1].key < h.entries[child].key {
			child++
		}
		if last.key <= h.entries[child].key {
			break
		}
		h.entries[at], at = h.entries[child], child
	}
	h.entries[at] = last
	h.entries = h.entries[:size]
	m.Spend(work)
	return first.item, first.key
}
