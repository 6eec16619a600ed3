package budget

import "unsafe"

func sizeOf[T any]() int {
	var zero T
	return int(unsafe.Sizeof(zero))
}

// Make returns a zeroed slice that is counted against the budget.
func Make[T any](m *Meter, length int) []T {
	bytes := length * sizeOf[T]()
	m.Reserve(bytes)
	m.Spend(bytes / 32)
	return make([]T, length)
}

const (
	chunkBits = 14
	chunkSize = 1 << chunkBits
)

// List is a growing array that is counted against the budget. It starts small
// and, once large, grows without copying. The zero value is empty.
type List[T any] struct {
	chunks [][]T
	length int32
}

// Len returns the number of items.
func (l *List[T]) Len() int32 { return l.length }

// At returns an item. The pointer is good until the next Push.
func (l *List[T]) At(i int32) *T { return &l.chunks[i>>chunkBits][i&(chunkSize-1)] }

// Push appends an item and returns its index.
func (l *List[T]) Push(m *Meter, item T) int32 {
	if chunk := int(l.length >> chunkBits); chunk == len(l.chunks) || int(l.length&(chunkSize-1)) == len(l.chunks[chunk]) {
		l.chunks = Extend(m, l.chunks, 1, chunkSize)
	}
	*l.At(l.length) = item
	l.length++
	return l.length - 1
}

// Extend makes room in a chunked array of records that are width items long.
// The first chunk grows until it has perChunk records, a power of two; later ones start full size.
func Extend[T any](m *Meter, chunks [][]T, width, perChunk int) [][]T {
	full := width * perChunk
	switch {
	case len(chunks) == 0:
		return append(chunks, Make[T](m, min(16*width, full)))
	case len(chunks[0]) < full:
		larger := Make[T](m, min(4*len(chunks[0]), full))
		m.Release(copy(larger, chunks[0]) * sizeOf[T]())
		chunks[0] = larger
		return chunks
	case len(chunks)*perChunk >= maxRecords:
		m.Reserve(int(m.limits.Memory))
	}
	return append(chunks, Make[T](m, full))
}

// maxRecords keeps indexes within 32 bits: going past it counts as running out of memory.
const maxRecords = 1 << 30

// Index maps each of a range of small integers to a list of numbers, in one array.
type Index struct {
	starts, items []int32
}

// NewIndex builds an index for keys below size. It calls entries twice, and
// both calls must add the same pairs.
func NewIndex(m *Meter, size int, entries func(add func(key, item int32))) Index {
	starts := Make[int32](m, size+2)
	entries(func(key, _ int32) {
		m.Spend(1)
		starts[key+2]++
	})
	for i := 2; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	items := Make[int32](m, int(starts[size+1]))
	entries(func(key, item int32) {
		m.Spend(2)
		items[starts[key+1]] = item
		starts[key+1]++
	})
	return Index{starts, items}
}

// Of returns the items of a key, in the order in which they were added.
func (x *Index) Of(key int32) []int32 { return x.items[x.starts[key]:x.starts[key+1]] }
