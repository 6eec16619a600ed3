package repair

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
)

// Conflict proves that no allowed set of modifications is a repair.
type Conflict struct {
	// Flaws cannot all be stopped while Kept stay reachable.
	Flaws, Kept []*model.Problem
	// Witness, if set, is one that no allowed modifications stop.
	Witness *plans.Witness
}

func (*Conflict) Error() string { return "no repair exists" }

// unstoppable returns the conflict that a witness is by itself, since no allowed modifications stop it.
func unstoppable(witness *plans.Witness) *Conflict {
	return &Conflict{Flaws: []*model.Problem{witness.Problem}, Witness: witness}
}

// Conflict returns the proof that some flaws and kept goals rule each other out.
func (s *Session) Conflict(goals ...*plans.Goal) error {
	if err := s.Space.Err(); err != nil {
		return err
	}
	if plan := s.Plans.Unstoppable(); plan != nil {
		return unstoppable(s.Plans.Spell(plan))
	}
	problemsOf := func(all []*plans.Goal) (problems []*model.Problem) {
		for _, goal := range all {
			if slices.Contains(goals, goal) {
				problems = append(problems, s.Space.Problems[goal.Problems[0]].Model)
			}
		}
		return problems
	}
	return &Conflict{Flaws: problemsOf(s.Plans.Flaws), Kept: problemsOf(s.Plans.Kept)}
}

// hopeless finds the two conflicts that need no method: a flaw that holds at
// first, and a kept goal that is lost already and that nothing can bring back.
func (s *Session) hopeless() error {
	for _, flaw := range s.Plans.Flaws {
		if p := s.Space.Problems[flaw.Problems[0]]; p.Goal.Holds(p.Initial()) {
			return unstoppable(s.Plans.Spell(&plans.Plan{Problem: flaw.Problems[0]}))
		}
	}
	for _, goal := range s.Plans.Kept {
		if plan, undecided := s.Plans.Find(goal, nil, effort.Quick); plan == nil && undecided == nil {
			if loss, err := s.Plans.Explain(goal, nil); err == nil && len(loss.Helpers) == 0 {
				return s.Conflict(goal)
			}
		}
	}
	return nil
}
