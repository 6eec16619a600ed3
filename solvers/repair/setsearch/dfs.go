package setsearch

import (
	"fmt"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
)

// DFS follows one branch down to MaxDepth modifications before it turns back.
// It stops at the first set that blocks every flaw, and does not look at kept goals.
type DFS struct{ MaxDepth int }

// Abilities implements repair.Method.
func (DFS) Abilities() repair.Abilities { return repair.Abilities{} }

// Solve implements repair.Method.
func (m DFS) Solve(s *repair.Session) error {
	d := &depthFirst{Session: s, maxDepth: m.MaxDepth, tried: map[editspace.ID]bool{}}
	if found, err := d.visit(nil); found || err != nil {
		return err
	}
	return exhausted("dfs", d.undecided)
}

type depthFirst struct {
	*repair.Session
	maxDepth int
	// tried holds the earlier siblings of the nodes on the branch. Adding one of
	// them further down would only reach their sets in another order.
	tried     map[editspace.ID]bool
	undecided error
}

func (d *depthFirst) visit(set editspace.Set) (found bool, err error) {
	if err := limit.Check(d.Ctx); err != nil {
		return false, err
	}
	witness, err := d.Plans.Witness(set, effortAt(set))
	switch {
	case effort.RanOut(err):
		d.undecided = err
		return false, nil
	case err != nil:
		return false, err
	case witness == nil:
		d.Offers.Add(set)
		return true, nil
	case len(set) >= d.maxDepth:
		d.undecided = &limit.Error{Kind: limit.Depth, Detail: fmt.Sprintf("at %d modifications", d.maxDepth)}
		return false, nil
	}
	children, err := filtered(d.Session, witness, set)
	if err != nil {
		return false, err
	}
	for _, id := range children {
		if d.tried[id] {
			continue
		}
		if found, err := d.visit(set.With(id)); found || err != nil {
			return found, err
		}
		d.tried[id] = true
		defer delete(d.tried, id)
	}
	return false, nil
}
