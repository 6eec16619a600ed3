package budget

// Queue hands out items by their small key, and first in first out within one. The zero value is empty.
type Queue[T any] struct {
	// Links are indexes into cells plus 1, and 0 ends a chain.
	cells   List[cell[T]]
	buckets []struct{ first, last int32 }
	free    int32
	lowest  int
	length  int
}

type cell[T any] struct {
	item T
	next int32
}

// Len returns the number of items.
func (q *Queue[T]) Len() int { return q.length }

// Push adds an item under a key that is not negative.
func (q *Queue[T]) Push(m *Meter, key int, item T) {
	m.Spend(5)
	link := q.free
	if link == 0 {
		link = q.cells.Push(m, cell[T]{item: item}) + 1
	} else {
		reused := q.cells.At(link - 1)
		q.free, *reused = reused.next, cell[T]{item: item}
	}
	if missing := key + 1 - len(q.buckets); missing > 0 {
		q.buckets = append(q.buckets, Make[struct{ first, last int32 }](m, missing)...)
	}
	bucket := &q.buckets[key]
	if bucket.first == 0 {
		bucket.first = link
	} else {
		q.cells.At(bucket.last - 1).next = link
	}
	bucket.last = link
	if q.length == 0 || key < q.lowest {
		q.lowest = key
	}
	q.length++
}

// Pop removes the first item of a queue that is not empty.
func (q *Queue[T]) Pop() (item T, key int) {
	for q.buckets[q.lowest].first == 0 {
		q.lowest++
	}
	bucket := &q.buckets[q.lowest]
	link := bucket.first
	first := q.cells.At(link - 1)
	bucket.first, first.next, q.free = first.next, q.free, link
	q.length--
	return first.item, q.lowest
}
