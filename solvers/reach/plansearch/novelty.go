package plansearch

import (
	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

const (
	// Pairs are tracked for tasks of up to maxPairedFacts.
	maxPairedFacts = 2500
	// Beyond tableBytes, classes share tables.
	tableBytes = 64 << 20
)

// novelty tells whether a state is the first with some fact or pair of facts among the states of its
// class, such as those with the same heuristic value.
type novelty struct {
	// A table has a row of facts seen, and then for each fact a row of those seen with it.
	tables  map[int][]uint64
	rows    int
	current bitset.Set
}

func newNovelty(facts int) *novelty {
	n := &novelty{tables: map[int][]uint64{}, rows: 1, current: bitset.New(facts + 1)}
	if facts <= maxPairedFacts {
		n.rows += facts
	}
	return n
}

// rank returns 0 for a state with a new fact, 1 for one with a new pair, and 2 otherwise.
func (n *novelty) rank(m *budget.Meter, class int, facts []task.Fact) int {
	words := len(n.current)
	class %= 1 + tableBytes/(8*words*n.rows)
	table := n.tables[class]
	if table == nil {
		table = budget.Make[uint64](m, words*n.rows)
		n.tables[class] = table
	}
	m.Spend(8 + words + len(facts))
	clear(n.current)
	for _, f := range facts {
		n.current.Add(int32(f))
	}
	rank := 2
	if n.rows > 1 {
		m.Spend(len(facts) * (1 + words/3))
		for _, f := range facts {
			if bitset.Set(table[(1+int(f))*words:][:words]).Absorb(n.current) {
				rank = 1
			}
		}
	}
	if bitset.Set(table[:words]).Absorb(n.current) {
		rank = 0
	}
	return rank
}
