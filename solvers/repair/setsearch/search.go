// Package setsearch holds the paper's three searches in the space of modifications.
//
// A node is a set of modifications. If a flaw still has a witness under it, its
// children each add one modification that helps to stop that witness.
package setsearch

import (
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
)

// nodeEffort caps the decision of one node below the root, so that one hard
// task does not take the whole time.
const nodeEffort = 1_000_000

func effortAt(set editspace.Set) int64 {
	if len(set) == 0 {
		return 0
	}
	return nodeEffort
}

// filtered is the paper's filter: the modifications that stop the witness alone.
// Where there are none, it is the witness's core.
func filtered(s *repair.Session, witness *plans.Plan, set editspace.Set) ([]editspace.ID, error) {
	s.Raise(1)
	alone, together, err := s.Core(witness, set)
	switch {
	case len(alone) > 0:
		return alone, err
	case err == nil && len(together) == 0 && len(set) == 0:
		return nil, s.Conflict(witness.Goal)
	}
	return together, err
}

// exhausted is the end of a search that the filter made incomplete.
func exhausted(method string, undecided error) error {
	if undecided != nil {
		return undecided
	}
	return &repair.Failure{Reason: method + " tried every set that its filter leaves and found no repair; exact or bfs can tell whether one exists"}
}
