package rank

import (
	"cmp"

	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
)

// Objective is what a repair should have the fewest of.
type Objective string

// The objectives. Ties are broken by the number of modifications.
const (
	Modifications Objective = "modifications"
	Actions       Objective = "actions"
	Predicates    Objective = "predicates"
)

// Cost returns a set's value under the objective.
func (r *Ranking) Cost(set editspace.Set) int {
	if r.Objective == Modifications {
		return len(set)
	}
	counted := map[int]bool{}
	for _, id := range set {
		counted[r.CostKey(id)] = true
	}
	return len(counted)
}

// CostKey numbers the action or predicate that the objective counts.
func (r *Ranking) CostKey(id editspace.ID) int {
	switch p := r.space.Modification(id).Atom.Predicate; {
	case r.Objective == Actions:
		return r.space.Site(id)
	case p == nil:
		return -1
	default:
		return p.Index
	}
}

// CompareSize orders sets by cost, then by their number of modifications.
func (r *Ranking) CompareSize(a, b editspace.Set) int {
	return cmp.Or(r.Cost(a)-r.Cost(b), len(a)-len(b))
}
