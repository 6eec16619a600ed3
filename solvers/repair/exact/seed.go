package exact

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/repair/aga"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
)

// seedEffort caps the search for a first repair.
const seedEffort = 150_000

// findDisjoint finds further witnesses, no two of which one modification stops.
// Learnt first, each raises the lower bound at once. From overlapping witnesses
// alone the 0/1 solver needs exponential time for the same bound.
func (e *engine) findDisjoint(witness *plans.Plan) error {
	var set editspace.Set
	for deadline := e.spent() + seedEffort; witness != nil && e.spent() < deadline; {
		stoppers, _, err := e.Core(witness, set)
		if err != nil || len(stoppers) == 0 {
			return err
		}
		set = set.With(stoppers...)
		// A search that gives up only ends the collection.
		witness, _ = e.Plans.Witness(set, effort.Quick)
	}
	return nil
}

// seed looks for any repair, so that there is an answer at every moment: AGA's,
// else one built greedily.
func (e *engine) seed() error {
	if set, err := aga.Block(e.Session, e.Plans.Flaws); err == nil {
		if passes, _ := e.test(set, nil, firstEffort); passes {
			e.Offers.Add(set)
			return nil
		}
	}
	e.deadline = e.spent() + seedEffort
	defer func() { e.deadline, e.solver.MaxEffort = 0, 0 }()
	if err := e.dive(); !effort.RanOut(err) {
		return err
	}
	return nil
}

// dive stops one witness after another, each by a modification that keeps the
// kept goals, and then drops those that are not needed.
func (e *engine) dive() error {
	var set editspace.Set
	for {
		if err := e.checkBudget(); err != nil {
			return err
		}
		witness, err := e.Plans.Witness(set, firstEffort)
		if err != nil {
			return err
		}
		if witness == nil {
			break
		}
		if err := e.learnWitness(witness); err != nil {
			return err
		}
		stoppers, _, err := e.Core(witness, set)
		at := slices.IndexFunc(stoppers, func(id editspace.ID) bool { return e.checkBudget() == nil && e.keepsGoals(set.With(id)) })
		if at < 0 {
			return err
		}
		set = set.With(stoppers[at])
	}
	for _, id := range set {
		if rest := set.Without(id); e.checkBudget() == nil && e.keepsGoals(rest) {
			if witness, err := e.Plans.Witness(rest, firstEffort); witness == nil && err == nil {
				set = rest
			}
		}
	}
	if e.keepsGoals(set) {
		e.Offers.Add(set)
	}
	return nil
}

func (e *engine) keepsGoals(set editspace.Set) bool {
	lost, err := e.Plans.Lost(e.Plans.Kept, set, firstEffort)
	return lost == nil && err == nil
}
