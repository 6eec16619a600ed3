package plans

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// maxRemembered caps the witnesses of each flaw that are handed to a later run.
const maxRemembered = 32

// Recall takes in the witnesses of an earlier run. They need not replay: any
// steps at all must fail to reach a flaw, and their circuit says when they do.
func (f *Finder) Recall(earlier []*Witness) {
	for _, flaw := range f.Flaws {
		p := f.space.Problems[flaw.Problems[0]]
		known := slices.DeleteFunc(slices.Clone(earlier), func(w *Witness) bool {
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

// Remembered returns some of the witnesses so far, for a later run to recall.
func (f *Finder) Remembered() (witnesses []*Witness) {
	for _, flaw := range f.Flaws {
		for _, plan := range flaw.plans[:min(maxRemembered, len(flaw.plans))] {
			witnesses = append(witnesses, f.Spell(plan))
		}
	}
	return witnesses
}
