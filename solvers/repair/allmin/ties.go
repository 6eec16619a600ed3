package allmin

import (
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

// breakTie returns a repair among the MILP's optimal solutions if there is one,
// and otherwise first, the solution that the solver chose. Solvers choose
// differently, and that must not decide whether allmin repairs a model.
func breakTie(s *repair.Session, program *zeroone.Program, formula *repair.Formula, first editspace.Set) (editspace.Set, error) {
	for set := first; s.Costs.Compare(set, first) <= 0; {
		isRepair, err := ruleOutUnlessRepair(s, formula, set)
		if err != nil {
			return first, err
		}
		if isRepair {
			return set, nil
		}
		// Starting HiGHS for each of these small steps would cost more than they do.
		program.Objectives = formula.Objectives()
		solution, err := zeroone.SolveProgram(s.Ctx, program)
		if err != nil || !solution.Feasible {
			return first, err
		}
		set = formula.Chosen(solution.Value)
	}
	return first, nil
}

func ruleOutUnlessRepair(s *repair.Session, formula *repair.Formula, set editspace.Set) (isRepair bool, err error) {
	survivor, err := s.Plans.Witness(set, 0)
	if err != nil {
		return false, err
	}
	if survivor != nil {
		return false, formula.Stop(survivor)
	}
	lost, err := s.Plans.Lost(s.Plans.Kept, set, 0)
	if lost == nil {
		return err == nil, err
	}
	loss, err := s.Plans.Explain(lost, set)
	formula.Avoid(loss)
	return false, err
}
