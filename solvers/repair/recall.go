package repair

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// maxRemembered caps the witnesses of each flaw that are handed to a later run.
const maxRemembered = 32

// recall takes in the witnesses of an earlier run. They need not replay: any
// steps at all must fail to reach a flaw, and their circuit says when they do.
func (s *Session) recall() {
	for _, flaw := range s.Flaws {
		p := s.Space.Problems[flaw.Problems[0]]
		known := slices.DeleteFunc(slices.Clone(s.request.Known), func(w *Witness) bool {
			return syntax.Fold(w.Problem.Name) != syntax.Fold(p.Model.Name)
		})
		if len(known) == 0 {
			continue
		}
		find := p.StepFinder()
		for _, w := range known {
			if steps := find(w.Steps); len(steps) == len(w.Steps) {
				flaw.plans = append(flaw.plans, &Plan{Goal: flaw, Problem: flaw.Problems[0], Steps: steps})
			}
		}
	}
}

func (s *Session) remembered() (witnesses []*Witness) {
	for _, flaw := range s.Flaws {
		for _, plan := range flaw.plans[:min(maxRemembered, len(flaw.plans))] {
			witnesses = append(witnesses, s.witness(plan))
		}
	}
	return witnesses
}
