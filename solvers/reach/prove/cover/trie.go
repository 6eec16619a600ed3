package cover

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// trie is a set of markings that finds one which includes a given marking.
type trie struct {
	// edges is sorted by place, and then by count.
	edges []edge
	ends  bool
}

type edge struct {
	need
	to *trie
}

func (t *trie) add(m *budget.Meter, needs marking) {
	for _, x := range needs {
		m.Spend(25 + len(t.edges)/8)
		at, found := slices.BinarySearchFunc(t.edges, x, func(e edge, x need) int {
			return cmp.Or(cmp.Compare(e.place, x.place), cmp.Compare(e.count, x.count))
		})
		if !found {
			m.Reserve(80)
			t.edges = slices.Insert(t.edges, at, edge{x, &trie{}})
		}
		t = t.edges[at].to
	}
	t.ends = true
}

// includes reports whether a marking of the set needs no more than the given one, and less if that is demanded.
func (t *trie) includes(m *budget.Meter, needs marking, less bool) bool {
	if t.ends && (!less || len(needs) > 0) {
		return true
	}
	m.Spend(4 + 3*len(needs))
	edges := t.edges
	for i, x := range needs {
		low, high := 0, len(edges)
		for low < high {
			if middle := (low + high) / 2; edges[middle].place < x.place {
				low = middle + 1
			} else {
				high = middle
			}
		}
		for edges = edges[low:]; len(edges) > 0 && edges[0].place == x.place && edges[0].count <= x.count; edges = edges[1:] {
			if edges[0].to.includes(m, needs[i+1:], less && i == 0 && edges[0].count == x.count) {
				return true
			}
		}
		if len(edges) == 0 {
			break
		}
	}
	return false
}
