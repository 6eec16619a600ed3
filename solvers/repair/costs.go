package repair

import (
	"cmp"

	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// Costs is rank.Objective.Of for the numbered sets of a space, where methods need it often.
type Costs struct {
	Objective rank.Objective
	space     *editspace.Space
}

// Of returns a set's value under the objective.
func (c Costs) Of(set editspace.Set) int {
	if c.Objective == rank.Modifications {
		return len(set)
	}
	counted := map[int]bool{}
	for _, id := range set {
		counted[c.key(id)] = true
	}
	return len(counted)
}

// key numbers the action or predicate that the objective counts.
func (c Costs) key(id editspace.ID) int {
	switch p := c.space.Modification(id).Atom.Predicate; {
	case c.Objective == rank.Actions:
		return c.space.Site(id)
	case p == nil:
		return -1
	default:
		return p.Index
	}
}

// Compare orders sets by cost, then by their number of modifications.
func (c Costs) Compare(a, b editspace.Set) int {
	return cmp.Or(c.Of(a)-c.Of(b), len(a)-len(b))
}
