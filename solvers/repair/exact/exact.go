// Package exact finds a provably smallest repair by implicit hitting sets.
//
// It asks the 0/1 solver for a cheapest set that meets the clauses so far, whose
// cost is a lower bound, and tests it. A surviving witness adds the clauses that
// stop it. A lost kept goal adds "not all of these, unless one of those". The
// first set that passes is optimal. Then, within a fixed effort, it looks among
// the equally small sets for those that rank best.
package exact

import (
	"errors"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
)

// Method is the exact method.
type Method struct{}

// Abilities implements repair.Method.
func (Method) Abilities() repair.Abilities {
	return repair.Abilities{Minimizes: true, Ranks: true, Recalls: true, Numbers: true, Time: true}
}

// Solve implements repair.Method.
func (Method) Solve(s *repair.Session) error {
	e := newEngine(s)
	witness, err := s.Plans.Witness(nil, 0)
	if err != nil {
		return err
	}
	if witness == nil {
		if lost, err := s.Plans.Lost(s.Plans.Kept, nil, 0); lost == nil {
			if err == nil {
				s.Offers.Add(nil)
			}
			return err
		}
	}
	if err := e.findDisjoint(witness); err != nil {
		return err
	}
	for _, flaw := range s.Plans.Flaws {
		for _, known := range flaw.Plans() {
			if err := e.learnWitness(known); err != nil {
				return err
			}
		}
	}
	s.Raise(1)
	if err := e.seed(); err != nil {
		return err
	}
	smallest := e.newLadder(e.required, e.formula.Objectives)
	if err := e.minimize(smallest); err != nil || !s.Ranks {
		return err
	}
	if err := e.improve(smallest); !effort.RanOut(err) {
		return err
	}
	return nil
}

// errKnownOptimal ends a search whose bound has met the smallest offer.
var errKnownOptimal = errors.New("the smallest offer is optimal")

func (e *engine) minimize(smallest *ladder) error {
	set, found, err := e.find(smallest, nil, func(candidate editspace.Set) error {
		e.Raise(e.Costs.Of(candidate))
		if best, exists := e.Offers.Smallest(); exists && e.Costs.Compare(candidate, best) >= 0 {
			return errKnownOptimal
		}
		return nil
	})
	switch {
	case errors.Is(err, errKnownOptimal):
		return nil
	case err != nil:
		e.Raise(smallest.lowerBound())
		return err
	case !found:
		return e.conflict()
	}
	e.Offers.Add(set)
	return nil
}

// conflict names as few flaws and kept goals as the clauses show to rule each other out.
func (e *engine) conflict() error {
	goals := slices.Concat(e.Plans.Flaws, e.Plans.Kept)
	for _, goal := range slices.Clone(goals) {
		others := slices.DeleteFunc(slices.Clone(goals), func(other *plans.Goal) bool { return other == goal })
		if sat, err := e.solver.Solve(e.Ctx, e.selectorsOf(others)); err == nil && !sat {
			goals = others
		}
	}
	return e.Conflict(goals...)
}
