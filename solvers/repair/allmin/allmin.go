// Package allmin is the paper's ALLMIN: it enumerates simple plans and solves one
// MILP for the fewest modifications that stop them all.
//
// The MILP's rows are the clauses of each plan's circuit. For positive STRIPS
// they are lower bounds on the facts after each step; the paper's own equalities
// would force every add effect on a plan to be removed. Kept goals only break ties.
package allmin

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

// Method is ALLMIN.
type Method struct {
	// MaxPlans caps the plans enumerated for each flaw.
	MaxPlans int
	// MILP solves a program to optimality.
	MILP func(context.Context, *zeroone.Program) (zeroone.Solution, error)
	// Plans is set to the number of plans in the MILP.
	Plans int
	// NotShortestFirst is set if enumerating them shortest first was too much work.
	NotShortestFirst bool
}

// Abilities implements repair.Method.
func (*Method) Abilities() repair.Abilities { return repair.Abilities{Minimizes: true} }

// Solve implements repair.Method.
func (m *Method) Solve(s *repair.Session) error {
	m.Plans, m.NotShortestFirst = 0, false
	// Enumeration would have to visit every state to show that there is no plan.
	var reachable []*plans.Goal
	for _, flaw := range s.Plans.Flaws {
		witness, err := s.Plans.Find(flaw, nil, 0)
		if err != nil {
			return err
		}
		if witness != nil {
			reachable = append(reachable, flaw)
			s.Raise(1)
		}
	}
	if len(reachable) == 0 {
		s.Offers.Add(nil)
		return nil
	}
	program := &zeroone.Program{}
	formula := s.NewFormula(program)
	complete := true
	for _, flaw := range reachable {
		all, err := m.enumerate(s, flaw, formula)
		if err != nil {
			return err
		}
		complete = complete && all
	}
	return m.minimize(s, program, formula, reachable, complete)
}

func (m *Method) enumerate(s *repair.Session, flaw *plans.Goal, formula *repair.Formula) (complete bool, err error) {
	problem, count := flaw.Problems[0], 0
	var stopErr error
	complete, err = reach.Plans(s.Ctx, s.Space.Apply(problem, nil), reach.Options{Memory: s.Space.Memory / 2}, func(steps []int, shortestFirst bool) bool {
		// Asking for one more tells a full list from a cut one.
		count++
		if count > m.MaxPlans {
			return false
		}
		m.Plans++
		m.NotShortestFirst = m.NotShortestFirst || !shortestFirst
		stopErr = formula.Stop(&plans.Plan{Goal: flaw, Problem: problem, Steps: steps})
		return stopErr == nil
	})
	if stopErr != nil {
		return false, stopErr
	}
	return complete && count <= m.MaxPlans, err
}

func (m *Method) minimize(s *repair.Session, program *zeroone.Program, formula *repair.Formula, flaws []*plans.Goal, complete bool) error {
	for {
		program.Objectives = formula.Objectives()
		solution, err := m.MILP(s.Ctx, program)
		if err != nil {
			return err
		}
		if !solution.Feasible {
			return s.Conflict(flaws...)
		}
		set := formula.Chosen(solution.Value)
		s.Raise(s.Costs.Of(set))
		// Stopping every simple plan may not be enough: a step that changed
		// nothing before can restore a fact that is now deleted.
		var survivor *plans.Plan
		if complete {
			if survivor, err = s.Plans.Witness(set, 0); err != nil {
				return err
			}
		}
		if survivor == nil {
			set, err = breakTie(s, program, formula, set)
			s.Offers.Add(set)
			return err
		}
		m.Plans++
		if !slices.Contains(flaws, survivor.Goal) {
			flaws = append(flaws, survivor.Goal)
		}
		if err := formula.Stop(survivor); err != nil {
			return err
		}
	}
}
