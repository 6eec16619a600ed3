package plans

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
)

// Usable returns a goal for each schema that can run in some problem of the unmodified set.
func (f *Finder) Usable() []*Goal {
	if f.usable != nil {
		return f.usable
	}
	f.usable = []*Goal{}
	var everywhere []int
	for i := range f.space.Problems {
		everywhere = append(everywhere, i)
	}
	// A known plan shows at no cost that each of its steps can run.
	shown := map[*model.Action]*Plan{}
	for _, goal := range slices.Concat(f.Kept, f.Flaws) {
		if plan := f.Known(goal, nil); plan != nil {
			for i, action := range slices.Backward(plan.Steps) {
				shown[f.space.Schema(plan.Problem, action)] = &Plan{Problem: plan.Problem, Steps: plan.Steps[:i+1]}
			}
		}
	}
	for _, schema := range f.space.Domain.Actions {
		goal := &Goal{Problems: everywhere, Schema: schema}
		if plan := shown[schema]; plan != nil {
			plan.Goal, goal.plans = goal, []*Plan{plan}
		} else if len(f.space.Domain.Actions) <= effort.MaxSchemas && f.ctx.Err() == nil {
			_, _ = f.Search(goal, nil, effort.Usability) // An undecided schema counts as not usable.
		}
		if len(goal.plans) > 0 {
			f.usable = append(f.usable, goal)
		}
	}
	return f.usable
}
