package analysis

import (
	"context"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Cut replays one of the set's plans in the edited text. It returns the index of
// the first step that can no longer run, the number of steps if only the goal
// fails, or -1 if the plan still reaches it, a trap still runs, or that cannot be told.
func (r *Repair) Cut(ctx context.Context, p *Problem, v *Verdict) int {
	edited := r.edited[p]
	if edited == nil || r.refusal != nil {
		return -1
	}
	if p.isLarge.Load() {
		return edited.cutOfLarge(ctx, v)
	}
	if v.Timeline != nil {
		step, _ := r.CutInTime(ctx, p, v)
		return step
	}
	t, err := ground.Ground(ctx, edited.Instance(v), ground.Options{})
	if err != nil {
		return -1
	}
	if v.IsTrap {
		t = t.WithGoal(task.Condition{})
	}
	return firstFailure(t, v.Labels())
}

func firstFailure(t *task.Task, steps []string) int {
	plan := t.StepFinder()(steps)
	ran, reaches := t.Replay(plan)
	if reaches && len(plan) == len(steps) {
		return -1
	}
	return ran
}
