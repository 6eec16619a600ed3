package schedule

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// mostTrimmed is the longest plan that Trim looks at, since it replays one for each step.
const mostTrimmed = 24

// Trim leaves out the steps of a short plan that it is valid without, at the same times.
func Trim(m *budget.Meter, p *model.Problem, role timeline.Role, w *Witness) *Witness {
	if len(w.Steps) > mostTrimmed {
		return w
	}
	machine := timeline.New(p, m.Spend)
	for i := len(w.Steps) - 1; i >= 0; i-- {
		steps := slices.Delete(slices.Clone(w.Steps), i, i+1)
		if trace, failure := machine.Replay(steps, role, number.Value{}); failure == nil {
			w = &Witness{steps, trace}
		}
	}
	return w
}
