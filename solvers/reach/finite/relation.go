package finite

import (
	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Relation is a square matrix of bits.
type Relation struct {
	words int
	bits  []uint64
}

// NewRelation returns an empty relation on the numbers below size.
func NewRelation(m *budget.Meter, size int) Relation {
	words := bitset.Words(size)
	return Relation{words, budget.Make[uint64](m, size*words)}
}

// Row returns the numbers related to v. Changing it changes the relation.
func (r *Relation) Row(v Value) bitset.Set { return r.bits[int(v)*r.words:][:r.words:r.words] }
