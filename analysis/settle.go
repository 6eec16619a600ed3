package analysis

import (
	"context"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// settle decides all that a problem's role and pinned plans ask of its task.
// It also returns the result of the search for the goal, if there was one.
func (p *Problem) settle(ctx context.Context, t *task.Task, opts reach.Options) (v *Verdict, searched reach.Result) {
	pinned := p.replayPinned(ctx, opts.Memory)
	fails := pinned != nil && pinned.Answer != Reachable
	switch {
	case p.Role == model.Live:
		result := reach.DecideLive(ctx, t, opts)
		v, searched = p.verdictOfLive(ctx, t, result, opts.Memory), result.Result
		if fails && !v.IsTrap {
			v = pinned
		}
	case fails || pinned != nil && opts.AnyWitness:
		v = pinned
	default:
		searched = reach.Decide(ctx, t, opts)
		v = p.verdictOf(ctx, t, searched, opts.Memory)
		if v.Answer == Unknown && pinned != nil {
			v = pinned
		}
	}
	if p.Role.IsKept() && v.HasNoPlan() {
		v.Explanation = whyLost(ctx, p.Model, opts.Memory, v.Explanation)
	}
	return v, searched
}

func (p *Problem) verdictOfLive(ctx context.Context, t *task.Task, result reach.Liveness, memory int64) *Verdict {
	v := p.verdictOf(ctx, t, result.Result, memory)
	v.Proof, v.Explanation = result.Proof.Technique, result.Proof.Explanation
	if v.Answer == Unreachable {
		trap := p.witnessed(ctx, t, result.Trap, memory)
		v.IsTrap, v.Steps, v.Series, v.Shortest = true, trap.Steps, trap.Series, result.Shortest
	}
	return v
}

// HasSteps reports whether the verdict's Steps, which may be none, are a plan or a trap.
func (v *Verdict) HasSteps() bool { return v.Answer == Reachable || v.IsTrap }

// HasNoPlan reports whether the goal is proved unreachable from the initial state.
func (v *Verdict) HasNoPlan() bool {
	return v.Answer == Unreachable && len(v.Steps) == 0 && v.Broken == nil
}

// Noun is "flaw", "kept goal" or "live goal".
func (p *Problem) Noun() string {
	if p.Role == model.Live {
		return "live goal"
	}
	if p.Role.IsKept() {
		return "kept goal"
	}
	return "flaw"
}

// Loss says how a verdict of Unreachable fails a kept goal, as in "loses kept goal pay".
func (p *Problem) Loss(v *Verdict) string {
	switch {
	case v.Broken != nil:
		return "breaks a pinned plan of " + p.Model.Name
	case v.IsTrap && len(v.Steps) > 0:
		return "leaves a trap for live goal " + p.Model.Name
	}
	return "loses kept goal " + p.Model.Name
}
